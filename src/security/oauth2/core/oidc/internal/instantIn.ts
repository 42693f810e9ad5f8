import { Assert } from '../../../../../lang/Assert.js';

/** A time that a builder was given. */
export function instantIn(claims: ReadonlyMap<string, unknown>, name: string): Date | null {
  const value = claims.get(name) ?? null;
  Assert.isTrue(value === null || value instanceof Date, `The claim "${name}" must be a Date`);
  return value;
}
