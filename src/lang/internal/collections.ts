import type { MapLike } from '../MapLike.js';

/** A copy of a Map or plain object, as a Map. */
export function toMap<V>(source: MapLike<V>): Map<string, V> {
  if (!(source instanceof Map)) return new Map(Object.entries(source as Record<string, V>));
  // A profile shows this loop to be faster than new Map(source).
  const copy = new Map<string, V>();
  for (const entry of source as ReadonlyMap<string, V>) copy.set(entry[0], entry[1]);
  return copy;
}

/** The items of a rest parameter that stands for both of Java's `X...` and `Collection<X>`. */
export function flatten<T>(items: readonly (T | Iterable<T>)[]): T[] {
  return items.flatMap((item) =>
    typeof item === 'object' && item !== null && Symbol.iterator in item ? [...item] : [item as T],
  );
}

/** Java's `Objects.equals`: by `equals` where the value has one, arrays by their items, and otherwise by identity. */
export function areEqual(left: unknown, right: unknown): boolean {
  if (left === right || (left == null && right == null)) return true;
  if (left == null || right == null) return false;
  if (Array.isArray(left)) {
    return Array.isArray(right) && left.length === right.length && left.every((item, index) => areEqual(item, right[index]));
  }
  if (left instanceof Date) return right instanceof Date && left.getTime() === right.getTime();
  if (Buffer.isBuffer(left)) return Buffer.isBuffer(right) && left.equals(right);
  const comparable = left as { equals?(other: unknown): unknown };
  return typeof comparable.equals === 'function' && comparable.equals(right) === true;
}

/** Sets the entry as the newest, and drops the oldest beyond the limit. Says whether one was dropped. */
export function setBounded<V>(map: Map<string, V>, key: string, value: V, limit: number): boolean {
  map.delete(key);
  map.set(key, value);
  return map.size > limit && map.delete(map.keys().next().value as string);
}
