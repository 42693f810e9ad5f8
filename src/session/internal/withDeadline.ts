import { QueryTimeoutException } from '../../jdbc/DataAccessExceptions.js';

/** The work's result, or a QueryTimeoutException once the time is up. The work itself goes on. */
export function withDeadline<T>(work: Promise<T>, millis: number, store: string): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new QueryTimeoutException(`${store} did not answer within ${millis} ms`)), millis);
    work.then(resolve, reject).then(
      () => clearTimeout(timer),
      () => undefined,
    );
  });
}
