import { LogFactory } from '../../lang/LogFactory.js';

const WARNING_MILLIS = 60_000;

const logger = LogFactory.getLog('vernal.container.connector.Connector');

/** Gives what a connector calls for each connection that it turns away. It warns once a minute at most. */
export function connectionRefusals(maxConnections: number): () => void {
  let warned = -Infinity;
  return () => {
    if (performance.now() - warned < WARNING_MILLIS) return;
    warned = performance.now();
    logger.warn(
      `${maxConnections} connections are open, so further ones are closed at once. ` +
        'If that many are expected, raise server.tomcat.max-connections (maxConnections).',
    );
  };
}
