// The Hamcrest matchers that MockMvc tests use most. Any predicate of your own serves as well.
import { fits, show } from './internal/expectations.js';

/** A value to equal, a pattern to find in the text, or a predicate that must give a truthy answer. */
export type Expected<T = unknown> = T | RegExp | ((actual: T) => unknown);

/** A predicate that describes itself in a failure. */
export type Matcher = (actual: unknown) => boolean;

const described = (text: string, matcher: Matcher): Matcher => Object.assign(matcher, { toString: () => text });

/** Text that contains the part. */
export const containsString = (part: string): Matcher =>
  described(`text containing ${show(part)}`, (actual) => typeof actual === 'string' && actual.includes(part));

/** Text that starts with the prefix. */
export const startsWith = (prefix: string): Matcher =>
  described(`text starting with ${show(prefix)}`, (actual) => typeof actual === 'string' && actual.startsWith(prefix));

/** Text that ends with the suffix. */
export const endsWith = (suffix: string): Matcher =>
  described(`text ending with ${show(suffix)}`, (actual) => typeof actual === 'string' && actual.endsWith(suffix));

/** The same as what it is given. */
export const is = (expected: unknown): Matcher => described(show(expected), (actual) => fits(expected, actual));

/** The opposite of what it is given. */
export const not = (expected: unknown): Matcher => described(`not ${show(expected)}`, (actual) => !fits(expected, actual));

/** A list of this length. */
export const hasSize = (size: number): Matcher =>
  described(`a list of ${size}`, (actual) => Array.isArray(actual) && actual.length === size);

/** A list with such an item. */
export const hasItem = (expected: unknown): Matcher =>
  described(`a list with ${show(expected)}`, (actual) => Array.isArray(actual) && actual.some((item) => fits(expected, item)));
