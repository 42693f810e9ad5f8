import { isDeepStrictEqual } from 'node:util';

/** Compares by value. A URL counts as its text, which a deep comparison cannot see. */
export function sameClaims(left: ReadonlyMap<string, unknown>, right: ReadonlyMap<string, unknown>): boolean {
  const plain = (value: unknown): unknown => (value instanceof URL ? value.href : value);
  return (
    left.size === right.size &&
    [...left].every(([name, value]) => right.has(name) && isDeepStrictEqual(plain(value), plain(right.get(name))))
  );
}
