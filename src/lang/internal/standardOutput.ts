// The default destination of the log: readable lines on a terminal, and pino's JSON elsewhere.
import type { Logger, pino } from 'pino';
import type { LogRecord } from '../LogFactory.js';
import { causesOf } from './causesOf.js';
import { onFirstUse } from './onFirstUse.js';

const COLOURS = { trace: 90, debug: 90, info: 32, warn: 33, error: 31, fatal: 31 };
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const library = onFirstUse<typeof pino>('pino');
let json: Logger | undefined;

export function writeToStandardOutput(record: LogRecord): void {
  if (process.stdout.isTTY) {
    process.stdout.write(`${formatForTerminal(record, process.stdout.hasColors())}\n`);
    return;
  }
  json ??= library()({
    level: 'trace',
    formatters: { level: (level) => ({ level }) },
  });
  json[record.level]({ logger: record.logger, stack: record.error && describe(record.error) }, '%s', record.message);
}

/** Lines after the first are indented and control characters escaped, so that logged text cannot pose as a record. */
export function formatForTerminal({ level, logger, message, error }: LogRecord, coloured: boolean): string {
  const label = level.toUpperCase().padStart(5);
  const text = (error ? `${message}\n${describe(error)}` : message).replace(UNPRINTABLE, (character) =>
    character === '\n' ? '\n    ' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const time = new Date().toTimeString().slice(0, 8);
  return `${time} ${coloured ? `\x1b[${COLOURS[level]}m${label}\x1b[0m` : label} ${logger.split('.').at(-1) ?? ''}: ${text}`;
}

/** Stacks alone: an error's other properties may hold credentials. */
function describe(error: Error): string {
  return causesOf(error)
    .map((each) => each.stack ?? String(each))
    .join('\nCaused by: ');
}
