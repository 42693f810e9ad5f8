import { RequestScope } from '../../lang/internal/RequestScope.js';
import { logger } from './logger.js';

/**
 * From now on, an exception that nobody catches is only logged if a request led to it: a promise left floating, or a throw from a
 * timer. Any other still ends the process. This outlasts the server, since such work may too.
 */
export function containStrayFailures(): void {
  process.off('uncaughtExceptionMonitor', contain).on('uncaughtExceptionMonitor', contain);
}

// A standing listener for "uncaughtException" would take every failure from Node. This one is added for a single failure.
function contain(failure: unknown, origin: NodeJS.UncaughtExceptionOrigin): void {
  if (!RequestScope.own()?.isOfRequest || process.hasUncaughtExceptionCaptureCallback()) return;
  process.prependOnceListener('uncaughtException', () => undefined);
  if (origin === 'uncaughtException') {
    logger.error('A timer or callback that was started for a request threw. Catch the exception there.', failure);
  } else {
    const message = 'A promise that was made for a request was rejected, and nothing awaited it. Await it, or add a catch.';
    logger.error(message, quotesReason(failure) ? undefined : failure);
  }
}

/** For a reason that is no Error, Node makes one that shows it. */
function quotesReason(failure: unknown): boolean {
  try {
    return (failure as NodeJS.ErrnoException).code === 'ERR_UNHANDLED_REJECTION';
  } catch {
    return false;
  }
}
