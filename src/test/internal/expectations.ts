import { AssertionError } from 'node:assert';
import { inspect, isDeepStrictEqual } from 'node:util';
import type { Predicate } from '../../lang/Functions.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { areEqual } from '../../lang/internal/collections.js';
import type { MvcResult } from '../web/servlet/MvcResult.js';
import type { ResultMatcher } from '../web/servlet/ResultMatcher.js';

export function show(value: unknown): string {
  const hasText =
    typeof value === 'function' || (value instanceof Object && 'equals' in value && value.toString !== Object.prototype.toString);
  return hasText
    ? (value as { toString(): string }).toString()
    : inspect(value, { depth: 6, breakLength: Infinity, maxStringLength: 2000 });
}

export function fits(expected: unknown, actual: unknown): boolean {
  if (expected instanceof RegExp) return typeof actual === 'string' && actual.search(expected) >= 0;
  if (typeof expected === 'function') return Boolean(requireSync((expected as Predicate<unknown>)(actual), expected, 'call'));
  return isSame(expected, actual);
}

/** The classes whose instances a deep comparison can tell apart, even with no field to show. */
const TRANSPARENT: readonly unknown[] = [undefined, Object, Date, Map, Set, RegExp, URL, Uint8Array];

/** A deep comparison cannot see #private fields, so it would take any two instances of such a class for equal, at any depth. */
function isSame(expected: unknown, actual: unknown, within: readonly unknown[] = []): boolean {
  if (Object.is(expected, actual) || within.includes(expected)) return true;
  const same = (part: unknown, other: unknown): boolean => isSame(part, other, [...within, expected]);
  if (Array.isArray(expected))
    return (
      Array.isArray(actual) && expected.length === actual.length && expected.every((item, index) => same(item, actual[index]))
    );
  if (typeof expected !== 'object' || expected === null || typeof Reflect.get(expected, 'equals') === 'function')
    return areEqual(expected, actual);
  const fields = Object.entries(expected);
  if ((fields.length === 0 && !TRANSPARENT.includes(expected.constructor)) || !isDeepStrictEqual(expected, actual)) return false;
  if (expected instanceof Set || expected instanceof Map)
    return [...expected].every((item) => [...(actual as Iterable<unknown>)].some((other) => same(item, other)));
  return fields.every(([name, value]) => same(value, Reflect.get(actual as object, name)));
}

/** Fails with both values, which test runners show as a diff. */
export function fail(subject: string, expected: unknown, actual: unknown, wanted: string = show(expected), note = ''): never {
  throw new AssertionError({
    message: `${subject}: expected ${wanted}, but found ${show(actual)}${note}`,
    expected,
    actual,
    operator: 'match',
  });
}

export function check(subject: string, expected: unknown, actual: unknown): void {
  if (!fits(expected, actual)) fail(subject, expected, actual);
}

/** Compares one part of the result. */
export function expecting(subject: string, expected: unknown, read: (result: MvcResult) => unknown): ResultMatcher {
  return { match: (result) => check(subject, expected, read(result)) };
}

/** For an expectation that is put in words. */
export function requiring<T>(
  subject: string,
  wanted: string,
  read: (result: MvcResult) => T,
  holds: (actual: T) => boolean,
): ResultMatcher {
  return {
    match(result) {
      const actual = read(result);
      if (!holds(actual)) fail(subject, wanted, actual, wanted);
    },
  };
}

export const present = (subject: string, read: (result: MvcResult) => unknown): ResultMatcher =>
  requiring(subject, 'a value', read, (actual) => actual != null);

export const absent = (subject: string, read: (result: MvcResult) => unknown): ResultMatcher =>
  requiring(subject, 'none', read, (actual) => actual == null);

export function jsonOf(result: MvcResult): unknown {
  const text = result.getResponse().getContentAsString('UTF-8');
  try {
    return JSON.parse(text);
  } catch {
    return fail(`The body (status ${result.getResponse().getStatus()})`, 'JSON', text, 'JSON');
  }
}
