const MAX_SLOTS = 128;
const MAX_NAME_LENGTH = 256;
const slots = new Map<string, number>();
/** One for each slot. Copies of it keep one kind of array, which a profile shows to matter for each store. */
const blanks: unknown[] = [];

/**
 * A request's attributes. Every request sets the same few names, and a profile shows a Map of its own to spend its time growing.
 * So the first names that the process meets each get a place in an array, and only later ones go into a Map.
 */
export class Attributes {
  readonly #values = blanks.slice();
  #others: Map<string, unknown> | null = null;

  /** Undefined for a name that was never set. */
  get(name: string): unknown {
    const slot = slots.get(name);
    return slot === undefined ? this.#others?.get(name) : this.#values[slot];
  }

  set(name: string, value: unknown): void {
    const slot = slots.get(name) ?? newSlot(name);
    if (slot === undefined) (this.#others ??= new Map()).set(name, value);
    else if (slot < this.#values.length) this.#values[slot] = value;
    else this.#values.push(...blanks.slice(this.#values.length, slot), value);
  }

  names(): string[] {
    return [...slots.keys(), ...(this.#others?.keys() ?? [])].filter((name) => this.get(name) !== undefined);
  }
}

function newSlot(name: string): number | undefined {
  if (slots.size === MAX_SLOTS || name.length > MAX_NAME_LENGTH) return undefined;
  blanks.push(undefined);
  return slots.set(name, slots.size).size - 1;
}
