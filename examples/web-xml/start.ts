import { fileURLToPath } from 'node:url';
import { ServletContainer, WebXmlReader } from 'vernal';
import { AccountServlet } from './AccountServlet.js';
import { FarewellHandler } from './FarewellHandler.js';

/** No Boot: a container, and the web.xml under its document root. */
export async function start(port: number): Promise<ServletContainer> {
  const documentRoot = fileURLToPath(new URL('webapp', import.meta.url));
  const container = new ServletContainer({ address: '127.0.0.1', port, documentRoot });
  await new WebXmlReader(container, { 'com.example': { AccountServlet, FarewellHandler } }).load();
  await container.start();
  return container;
}
