import { Assert } from '../../../lang/Assert.js';
import { areEqual } from '../../../lang/internal/collections.js';
import { checkHeaderText } from './internal/headerValues.js';

/** A header name and its values. */
export class Header {
  readonly #name: string;
  readonly #values: readonly string[];

  constructor(name: string, ...values: string[]) {
    Assert.hasText(name, 'A header needs a name');
    Assert.notEmpty(values, `The header ${name} needs at least one value`);
    for (const text of [name, ...values]) checkHeaderText(text);
    this.#name = name;
    this.#values = Object.freeze(values);
  }

  getName(): string {
    return this.#name;
  }

  getValues(): readonly string[] {
    return this.#values;
  }

  equals(other: unknown): boolean {
    return other instanceof Header && this.#name === other.#name && areEqual(this.#values, other.#values);
  }

  toString(): string {
    return `Header [name: ${this.#name}, values: [${this.#values.join(', ')}]]`;
  }
}
