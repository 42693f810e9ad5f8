import { LogFactory } from '../../lang/LogFactory.js';
import type { Exchange, ExchangeHandler } from './connector.js';

const logger = LogFactory.getLog('vernal.container.connector.Connector');

/** Calls into the container from a socket's callback, where an exception would end the process. */
export function guarded(action: ExchangeHandler, exchange: Exchange): void {
  try {
    action(exchange);
  } catch (failure) {
    logger.error('The container failed while handling a request, so its connection was closed', failure);
    exchange.abort();
  }
}
