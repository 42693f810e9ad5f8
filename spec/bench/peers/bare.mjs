// The limit: uWebSockets.js alone, writing the headers and body that Vernal's logged-in page has.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const HEADERS = Object.entries({
  'X-Content-Type-Options': 'nosniff',
  'X-XSS-Protection': '0',
  'Cache-Control': 'no-cache, no-store, max-age=0, must-revalidate',
  Pragma: 'no-cache',
  Expires: '0',
  'X-Frame-Options': 'DENY',
  'Content-Type': 'text/plain;charset=UTF-8',
});

function load() {
  try {
    return require('uws-current');
  } catch {
    return require('uws-compatible');
  }
}

const uws = load();
uws._cfg('silent');
uws
  .App()
  .any('/*', (response) => {
    for (const [name, value] of HEADERS) response.writeHeader(name, value);
    response.end('hello alice');
  })
  .listen('127.0.0.1', Number(process.env.SERVER_PORT), (socket) => socket || process.exit(1));
