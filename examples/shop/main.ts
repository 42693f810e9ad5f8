import { SpringApplication } from 'vernal';
import { App } from './App.js';

const context = await SpringApplication.run(App, ...process.argv.slice(2));

console.log(`
The shop is open at http://localhost:${context.getWebServer().getPort()}/
Log in as "customer" or "manager"; the password of both is "tea-time".
`);
