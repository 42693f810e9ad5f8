import type { Class } from './Class.js';
import { IllegalArgumentException } from './Exceptions.js';

const constants = new WeakMap<object, Enum[]>();

/** The base of a Java enum: a class whose static constants are its only instances. */
export abstract class Enum {
  readonly #name: string;
  readonly #ordinal: number;

  protected constructor(name: string) {
    const siblings = constants.get(new.target) ?? [];
    constants.set(new.target, siblings);
    this.#name = name;
    this.#ordinal = siblings.push(this) - 1;
  }

  /** The constants, in the order of their declaration. */
  static values<T extends Enum>(this: Class<T>): T[] {
    return [...(constants.get(this) ?? [])] as T[];
  }

  /** The constant of exactly this name. */
  static valueOf<T extends Enum>(this: Class<T>, name: string): T {
    const all = (constants.get(this) ?? []) as T[];
    const found = all.find((constant) => constant.name() === name);
    if (!found) throw new IllegalArgumentException(`${this.name} has no constant "${name}". Use one of: ${all.join(', ')}`);
    return found;
  }

  name(): string {
    return this.#name;
  }

  ordinal(): number {
    return this.#ordinal;
  }

  equals(other: unknown): boolean {
    return this === other;
  }

  toString(): string {
    return this.#name;
  }

  toJSON(): string {
    return this.#name;
  }
}
