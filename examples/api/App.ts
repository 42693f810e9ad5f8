import { NotesApi, Pages } from './Controllers.js';
import { Notes } from './Notes.js';
import { SecurityConfig } from './SecurityConfig.js';
import { SpringBootApplication } from 'vernal';

@SpringBootApplication({ components: [SecurityConfig, Notes, NotesApi, Pages] })
export class App {}
