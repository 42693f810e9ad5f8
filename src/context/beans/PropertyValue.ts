/** A property's name and value. */
export class PropertyValue {
  readonly #name: string;
  readonly #value: unknown;

  constructor(name: string, value: unknown);
  constructor(original: PropertyValue, newValue?: unknown);
  constructor(first: string | PropertyValue, value?: unknown) {
    this.#name = typeof first === 'string' ? first : first.getName();
    this.#value = value === undefined && typeof first !== 'string' ? first.getValue() : (value ?? null);
  }

  getName(): string {
    return this.#name;
  }

  getValue(): unknown {
    return this.#value;
  }
}
