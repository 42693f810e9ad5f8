import { ClientAbortException } from './ConnectorExceptions.js';

export const clientAbort = (): ClientAbortException =>
  new ClientAbortException('The connection closed before the exchange was complete');

/** Lets a request wait for a socket event. Those who await the promise resume in their own scope, whoever wakes them. */
export class Waiter {
  #promise: Promise<void> | undefined;
  #resolve: (() => void) | undefined;

  wait(): Promise<void> {
    return (this.#promise ??= new Promise((resolve) => (this.#resolve = resolve)));
  }

  wake(): void {
    this.#resolve?.();
    this.#promise = this.#resolve = undefined;
  }
}

/** For a promise that its caller might drop: an abort must not become an unhandled rejection. */
export function handled<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}
