import type { Class } from './Class.js';
import { IllegalArgumentException, IllegalStateException } from './Exceptions.js';
import type { Supplier } from './Functions.js';
import { describeType, isInstance } from './internal/interfaces.js';
import { StringUtils } from './StringUtils.js';

const textOf = (message: string | Supplier<string>): string => (typeof message === 'function' ? message() : message);

function sizeOf(items: object): number {
  if ('length' in items) return Number(items.length);
  return 'size' in items ? Number(items.size) : Object.keys(items).length;
}

/** Checks of arguments and state. All but `state` throw IllegalArgumentException; `undefined` counts as null. */
export abstract class Assert {
  /** Throws IllegalStateException. */
  static state(condition: boolean, message: string | Supplier<string>): asserts condition {
    if (condition !== true) throw new IllegalStateException(textOf(message));
  }

  static isTrue(condition: boolean, message: string | Supplier<string>): asserts condition {
    if (condition !== true) throw new IllegalArgumentException(textOf(message));
  }

  static isNull(value: unknown, message: string | Supplier<string>): asserts value is null | undefined {
    Assert.isTrue(value == null, message);
  }

  static notNull<T>(value: T, message: string | Supplier<string>): asserts value is NonNullable<T> {
    Assert.isTrue(value != null, message);
  }

  static hasLength(text: string | null | undefined, message: string | Supplier<string>): asserts text is string {
    Assert.isTrue(StringUtils.hasLength(text), message);
  }

  static hasText(text: string | null | undefined, message: string | Supplier<string>): asserts text is string {
    Assert.isTrue(StringUtils.hasText(text), message);
  }

  /** For an array, a Set, a Map or a plain object. */
  static notEmpty<T extends object>(items: T | null | undefined, message: string | Supplier<string>): asserts items is T {
    Assert.isTrue(items != null && sizeOf(items) > 0, message);
  }

  static noNullElements(items: Iterable<unknown> | null | undefined, message: string | Supplier<string>): void {
    for (const item of items ?? []) Assert.notNull(item, message);
  }

  static isInstanceOf<T>(type: Class<T>, value: unknown, message?: string | Supplier<string>): asserts value is T {
    if (isInstance(type, value)) return;
    const detail = `expected ${type.name}, but got ${describeType(value)}`;
    throw new IllegalArgumentException(message ? `${textOf(message)} (${detail})` : detail);
  }
}
