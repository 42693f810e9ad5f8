import type { Clock } from '../lang/Clock.js';
import { EventObject } from '../lang/EventObject.js';

/** Something that happened, published to a context's listeners. */
export abstract class ApplicationEvent extends EventObject {
  readonly #timestamp: number;

  constructor(source: unknown, clock?: Clock) {
    super(source);
    this.#timestamp = clock ? clock.millis() : Date.now();
  }

  /** In milliseconds since 1970. */
  getTimestamp(): number {
    return this.#timestamp;
  }
}
