import { App } from './App.js';
import { SpringApplication } from 'vernal';

await SpringApplication.run(App, ...process.argv.slice(2));
