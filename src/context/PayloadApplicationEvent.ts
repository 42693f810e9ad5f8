import { ApplicationEvent } from './ApplicationEvent.js';

/** Carries a published object that is not an ApplicationEvent. */
export class PayloadApplicationEvent<T = unknown> extends ApplicationEvent {
  readonly #payload: T;

  constructor(source: unknown, payload: T) {
    super(source);
    this.#payload = payload;
  }

  getPayload(): T {
    return this.#payload;
  }
}
