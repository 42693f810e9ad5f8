import { Exception } from '../../lang/Exceptions.js';
import { causesOf } from '../../lang/internal/causesOf.js';
import type { Log } from '../../lang/Log.js';

const reported = new WeakSet<object>();

/** Logs a failed start as one line. If nobody catches the failure, the process then ends without Node's own report of it. */
export function reportFailure(logger: Log, failure: Error): void {
  logger.error(`The application failed to start. ${summarise(failure)}`, logger.isDebugEnabled() ? failure : undefined);
  reported.add(failure);
  process.off('uncaughtExceptionMonitor', exitQuietly).on('uncaughtExceptionMonitor', exitQuietly);
}

function exitQuietly(failure: Error): void {
  if (reported.has(failure) && process.listenerCount('uncaughtException') === 0) process.exit(1);
}

/** The message, what the innermost cause adds to it, and the place of a fault in the application's own code. */
function summarise(failure: Error): string {
  const root = causesOf(failure).at(-1) ?? failure;
  const ours = root instanceof Exception || 'syscall' in root;
  const cause = failure.message.includes(root.message) || 'syscall' in root ? '' : ` Cause: ${root.message}`;
  const place = ours ? undefined : /^ +(at .+)$/m.exec(root.stack ?? '')?.[1];
  const hint = place === undefined ? '' : ` (${root.name} ${place}; --debug shows the stack)`;
  return `${failure.message || failure.name}${cause}${hint}`
    .split('\n')
    .map((line) => line.trim())
    .join(' ');
}
