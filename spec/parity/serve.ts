// Serves one ported application: npm run parity:serve -- NAME [--key=value ...]
import { existsSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const [name, ...args] = process.argv.slice(2);
const entry = new URL(`apps/${name}/App.ts`, import.meta.url);
if (!name || !existsSync(entry)) {
  console.error(`Name one of: ${readdirSync(new URL('apps', import.meta.url)).join(', ')}`);
  process.exit(2);
}

// As in Java, the application's other files are on its class path.
process.env.VERNAL_CLASSPATH = fileURLToPath(new URL('.', entry));
const { App } = await import(entry.href);
await App.main(...args);
