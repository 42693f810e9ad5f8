import { Assert } from '../../../../lang/Assert.js';

/** A constant of an open set, equal to another of its class with the same text. */
export abstract class NamedValue {
  readonly #value: string;

  constructor(value: string) {
    Assert.hasText(value, () => `A ${new.target.name} needs a value that is not empty`);
    this.#value = value;
  }

  getValue(): string {
    return this.#value;
  }

  equals(other: unknown): boolean {
    return other instanceof NamedValue && other.constructor === this.constructor && other.#value === this.#value;
  }

  toString(): string {
    return this.#value;
  }
}
