import { IllegalArgumentException, IllegalStateException } from '../../lang/Exceptions.js';
import { LogFactory } from '../../lang/LogFactory.js';
import type { Connector, ConnectorKind, ListenOptions } from './connector.js';
import { DEFAULT_MAX_HEADER_SIZE } from './framing.js';
import { loadUws } from './uws/loadUws.js';
import { UwsConnector } from './uws/uwsConnector.js';

const logger = LogFactory.getLog('vernal.container.connector.Connector');

/** The connector of that kind. "auto" falls back to node:http, saying why; "uws" fails instead. */
export async function createConnector(kind: ConnectorKind, options: ListenOptions): Promise<Connector> {
  if (kind !== 'auto' && kind !== 'uws' && kind !== 'node') {
    throw new IllegalArgumentException(`"${String(kind)}" is not a connector. Set vernal.connector to auto, uws or node.`);
  }
  if (kind !== 'node') {
    try {
      if ((options.tls?.clientAuth ?? 'none') !== 'none') {
        throw new IllegalStateException('uWebSockets.js cannot hand over client certificates.');
      }
      return new UwsConnector(loadUws(options.maxHeaderSize ?? DEFAULT_MAX_HEADER_SIZE));
    } catch (failure) {
      const reason = (failure as Error).message;
      if (kind === 'uws') throw new IllegalStateException(`${reason} Set vernal.connector=node to serve with node:http.`);
      logger.warn(
        `${reason} Serving with node:http, which is slower; set vernal.connector=node to choose it without this warning.`,
      );
    }
  }
  const { NodeConnector } = await import('./node/nodeConnector.js');
  return new NodeConnector();
}
