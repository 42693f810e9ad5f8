import { Assert } from './Assert.js';

/** The root of all events: it knows where it came from. */
export class EventObject {
  readonly #source: unknown;

  constructor(source: unknown) {
    Assert.notNull(source, 'An event needs a source');
    this.#source = source;
  }

  getSource(): unknown {
    return this.#source;
  }
}
