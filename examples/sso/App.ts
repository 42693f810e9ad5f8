import { SpringBootApplication } from 'vernal';
import { Pages } from './Pages.js';
import { SecurityConfig } from './SecurityConfig.js';

@SpringBootApplication({ components: [SecurityConfig, Pages] })
export class App {}
