import { App } from './App.js';
import { SpringApplication } from 'vernal';

const application = new SpringApplication(App);
application.setDefaultProperties({ 'server.address': '127.0.0.1' });
const context = await application.run(...process.argv.slice(2));
const origin = `http://127.0.0.1:${context.getWebServer().getPort()}`;

console.log(`
Log in at ${origin}/ as "alice" or "admin"; the password of both is "notebook". Get a token there, and then:

  curl -H "Authorization: Bearer $TOKEN" -d text=Hello ${origin}/api/notes
  curl -H "Authorization: Bearer $TOKEN" ${origin}/api/notes
`);
