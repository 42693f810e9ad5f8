import { Interface } from './internal/interfaces.js';

/** A named logger, with the methods of Commons Logging. A message may be a function, called only if it is to be written. */
@Interface()
export abstract class Log {
  abstract isTraceEnabled(): boolean;
  abstract isDebugEnabled(): boolean;
  abstract isInfoEnabled(): boolean;
  abstract isWarnEnabled(): boolean;
  abstract isErrorEnabled(): boolean;
  abstract isFatalEnabled(): boolean;
  abstract trace(message: unknown, failure?: unknown): void;
  abstract debug(message: unknown, failure?: unknown): void;
  abstract info(message: unknown, failure?: unknown): void;
  abstract warn(message: unknown, failure?: unknown): void;
  abstract error(message: unknown, failure?: unknown): void;
  abstract fatal(message: unknown, failure?: unknown): void;
}
