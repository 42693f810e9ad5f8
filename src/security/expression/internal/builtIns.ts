// Java's read-only methods of String, Collection and Map, which ported expressions call on JavaScript's values.
import { areEqual } from '../../../lang/internal/collections.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import { isPlainObject } from '../../../lang/internal/objects.js';
import { Problem } from './problem.js';

type Method = (...args: unknown[]) => unknown;
type Methods<T> = Readonly<Record<string, (self: T, ...args: unknown[]) => unknown>>;

function text(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  throw new Problem(`Expected text, but got ${describeType(value)}`);
}

export function itemsOf(value: unknown): unknown[] {
  if (value instanceof Map) return Array.from(value as Map<unknown, unknown>, ([key, item]) => ({ key, value: item }));
  if (Array.isArray(value) || value instanceof Set) return [...(value as Iterable<unknown>)];
  throw new Problem(`Expected a collection, but got ${describeType(value)}`);
}

/** Equality as operators see it: a number equals a bigint of its value, and a path variable's text equals no number. */
export function equal(left: unknown, right: unknown): boolean {
  const numeric = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';
  // eslint-disable-next-line eqeqeq
  return numeric(left) && numeric(right) ? left == right : areEqual(left, right);
}

export function matchesWhole(value: string, pattern: string): boolean {
  const [, flag, rest = ''] = /^(\(\?i\))?([^]*)$/.exec(pattern) ?? [];
  try {
    // Compiled alone first, so that a stray bracket cannot escape the anchors.
    return new RegExp(`^(?:${new RegExp(rest).source})$`, flag ? 'is' : 's').test(value);
  } catch {
    throw new Problem('The pattern is not a valid regular expression');
  }
}

const contains = (items: unknown[], wanted: unknown): boolean => items.some((item) => equal(item, wanted));

const OF_ANY: Methods<unknown> = {
  equals: (self, other) => equal(self, other),
};

const OF_TEXT: Methods<string> = {
  length: (self) => self.length,
  isEmpty: (self) => self === '',
  isBlank: (self) => self.trim() === '',
  contains: (self, part) => self.includes(text(part)),
  startsWith: (self, part) => self.startsWith(text(part)),
  endsWith: (self, part) => self.endsWith(text(part)),
  indexOf: (self, part) => self.indexOf(text(part)),
  equalsIgnoreCase: (self, other) => other !== null && self.toLowerCase() === text(other).toLowerCase(),
  matches: (self, pattern) => matchesWhole(self, text(pattern)),
  concat: (self, other) => self + text(other),
  replace: (self, part, by) => self.split(text(part)).join(text(by)),
  substring: (self, from, to = self.length) => self.substring(Number(from), Number(to)),
  toLowerCase: (self) => self.toLowerCase(),
  toUpperCase: (self) => self.toUpperCase(),
  trim: (self) => self.trim(),
  toString: (self: string) => self,
};

const OF_COLLECTION: Methods<unknown[]> = {
  size: (self) => self.length,
  isEmpty: (self) => self.length === 0,
  contains: (self, item) => contains(self, item),
  containsAll: (self, items) => itemsOf(items).every((item) => contains(self, item)),
  indexOf: (self, wanted) => self.findIndex((item) => equal(item, wanted)),
  get: (self, index) => (typeof index === 'number' && index in self ? self[index] : outside()),
};

const OF_MAP: Methods<Map<unknown, unknown>> = {
  size: (self) => self.size,
  isEmpty: (self) => self.size === 0,
  get: (self, key) => self.get(key),
  getOrDefault: (self, key, otherwise) => self.get(key) ?? otherwise,
  containsKey: (self, key) => self.has(key),
  containsValue: (self, value) => contains([...self.values()], value),
  keySet: (self) => [...self.keys()],
  values: (self) => [...self.values()],
};

function outside(): never {
  throw new Problem('The index is outside the list');
}

function pick<T>(methods: Methods<T>, self: T, name: string): Method | undefined {
  if (Object.hasOwn(methods, name)) return methods[name]?.bind(null, self);
  return Object.hasOwn(OF_ANY, name) ? OF_ANY[name]?.bind(null, self) : undefined;
}

/** Undefined when a built-in value has no such method, and null when the object's own methods are to be asked. */
export function builtInMethod(target: unknown, name: string): Method | undefined | null {
  if (typeof target === 'string') return pick(OF_TEXT, target, name);
  if (typeof target !== 'object') return pick({ toString: (self: unknown) => String(self) }, target, name);
  if (Array.isArray(target) || target instanceof Set) return pick(OF_COLLECTION, itemsOf(target), name);
  if (target instanceof Map) return pick(OF_MAP, target as Map<unknown, unknown>, name);
  if (target === null || name in target) return null;
  return isPlainObject(target) && Object.hasOwn(OF_MAP, name)
    ? pick(OF_MAP, new Map(Object.entries(target)), name)
    : pick({}, target, name);
}
