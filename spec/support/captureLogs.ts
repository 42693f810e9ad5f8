import { LogFactory, type LogRecord } from '../../src/lang/LogFactory.js';

/** Runs the action and gives what it logged, at `level` and above when one is given. */
export async function captureLogs(action: () => unknown, level?: string): Promise<LogRecord[]> {
  const records: LogRecord[] = [];
  const previous = LogFactory.setSink((record) => records.push(record));
  if (level) LogFactory.setLevel('root', level);
  try {
    await action();
    return records;
  } finally {
    if (level) LogFactory.setLevel('root', null);
    LogFactory.setSink(previous);
  }
}
