import { DefaultResourceLoader, SpringApplication } from 'vernal';
import { App } from './App.js';
import { startProvider } from './provider.js';

const provider = await startProvider();

const application = new SpringApplication(new DefaultResourceLoader([new URL('.', import.meta.url)]), App);
application.setDefaultProperties({ 'local.issuer': provider.issuer, 'local.secret': provider.clientSecret });
const context = await application.run(...process.argv.slice(2));

// The provider takes only the redirect URI that was registered, so "localhost" will not do in its place.
const origin = `http://127.0.0.1:${context.getWebServer().getPort()}`;
provider.admit(origin);

console.log(`
Open ${origin}/ and log in as Alice, who is staff, or as Bob, who is not.
`);
