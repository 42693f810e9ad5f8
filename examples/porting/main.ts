import { SpringApplication } from 'vernal';
import { App } from './App.js';

await SpringApplication.run(App, ...process.argv.slice(2));
