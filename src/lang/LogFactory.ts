import type { Class } from './Class.js';
import { LOGGER_PACKAGES } from './internal/loggerPackages.js';
import { setLevel } from './internal/logLevels.js';
import { NamedLog, replaceSink } from './internal/NamedLog.js';
import type { Log } from './Log.js';

/** One line of the log. */
export interface LogRecord {
  readonly level: 'trace' | 'debug' | 'info' | 'warn' | 'error' | 'fatal';
  readonly logger: string;
  readonly message: string;
  readonly error?: Error;
}

const logs = new Map<string, Log>();

/** Gives loggers, and sets their levels and destination for the whole process. */
export abstract class LogFactory {
  /** A class of ours logs as `vernal.<package>.<Class>`, and any other under its own name. */
  static getLog(owner: Class | string): Log {
    const name = typeof owner === 'string' ? owner : nameOf(owner);
    let log = logs.get(name);
    if (!log) logs.set(name, (log = new NamedLog(name)));
    return log;
  }

  /**
   * Sets the level (trace, debug, info, warn, error, fatal or off) of a logger and those below it; null unsets it.
   * `root` is above all, and starts at info. Spring's package names stand for ours.
   */
  static setLevel(logger: string, level: string | null): void {
    setLevel(logger, level);
  }

  /** Sends records elsewhere than standard output, and gives the previous destination. */
  static setSink(sink: (record: LogRecord) => unknown): (record: LogRecord) => unknown {
    return replaceSink(sink);
  }
}

function nameOf({ name }: Class): string {
  const folder = LOGGER_PACKAGES.get(name);
  return folder ? `vernal.${folder}.${name}` : name || 'anonymous';
}
