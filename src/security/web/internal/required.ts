import { Assert } from '../../../lang/Assert.js';

/** The argument of a setter or constructor, which must not be null; `type` names it in the message. */
export function required<T>(value: T, type: string): NonNullable<T> {
  Assert.notNull(value, () => `Expected ${/^[AEIO]|^Http/.test(type) ? 'an' : 'a'} ${type}, but got ${String(value)}`);
  return value;
}
