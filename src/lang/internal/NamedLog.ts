import { Log } from '../Log.js';
import type { LogRecord } from '../LogFactory.js';
import { isPromise } from './awaitables.js';
import { toError } from './causesOf.js';
import { LEVELS, levelsVersion, thresholdOf } from './logLevels.js';
import { writeToStandardOutput } from './standardOutput.js';

type Sink = (record: LogRecord) => unknown;

let sink: Sink = writeToStandardOutput;

export function replaceSink(next: Sink): Sink {
  const previous = sink;
  sink = next;
  return previous;
}

/** The one implementation of Log. It never throws. */
export class NamedLog extends Log {
  readonly #name: string;
  #version = -1;
  #threshold = 0;

  constructor(name: string) {
    super();
    this.#name = name;
  }

  isTraceEnabled(): boolean {
    return this.#enabled(LEVELS.trace);
  }

  isDebugEnabled(): boolean {
    return this.#enabled(LEVELS.debug);
  }

  isInfoEnabled(): boolean {
    return this.#enabled(LEVELS.info);
  }

  isWarnEnabled(): boolean {
    return this.#enabled(LEVELS.warn);
  }

  isErrorEnabled(): boolean {
    return this.#enabled(LEVELS.error);
  }

  isFatalEnabled(): boolean {
    return this.#enabled(LEVELS.fatal);
  }

  trace(message: unknown, failure?: unknown): void {
    if (this.#enabled(LEVELS.trace)) this.#write('trace', message, failure);
  }

  debug(message: unknown, failure?: unknown): void {
    if (this.#enabled(LEVELS.debug)) this.#write('debug', message, failure);
  }

  info(message: unknown, failure?: unknown): void {
    if (this.#enabled(LEVELS.info)) this.#write('info', message, failure);
  }

  warn(message: unknown, failure?: unknown): void {
    if (this.#enabled(LEVELS.warn)) this.#write('warn', message, failure);
  }

  error(message: unknown, failure?: unknown): void {
    if (this.#enabled(LEVELS.error)) this.#write('error', message, failure);
  }

  fatal(message: unknown, failure?: unknown): void {
    if (this.#enabled(LEVELS.fatal)) this.#write('fatal', message, failure);
  }

  #enabled(level: number): boolean {
    if (this.#version !== levelsVersion) {
      this.#version = levelsVersion;
      this.#threshold = thresholdOf(this.#name);
    }
    return level >= this.#threshold;
  }

  #write(level: LogRecord['level'], message: unknown, failure: unknown): void {
    try {
      const text = String(typeof message === 'function' ? (message as () => unknown)() : message);
      const result = sink({ level, logger: this.#name, message: text, ...(failure != null && { error: toError(failure) }) });
      if (isPromise(result)) result.then(undefined, () => undefined);
    } catch {
      // A failure to log has nowhere to go, and must not become the request's failure.
    }
  }
}
