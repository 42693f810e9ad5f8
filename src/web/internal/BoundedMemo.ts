/** Remembers results by a text that a client chooses. Long keys are not kept, and a full table starts afresh. */
export class BoundedMemo<V> {
  readonly #values = new Map<string, V>();
  readonly #compute: (key: string) => V;

  constructor(compute: (key: string) => V) {
    this.#compute = compute;
  }

  get(key: string): V {
    let value = this.#values.get(key);
    if (value !== undefined) return value;
    value = this.#compute(key);
    if (this.#values.size >= 128) this.#values.clear();
    if (key.length <= 512) this.#values.set(key, value);
    return value;
  }
}
