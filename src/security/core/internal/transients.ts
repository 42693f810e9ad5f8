import type { Class } from '../../../lang/Class.js';

const TRANSIENT = Symbol('transient');

export function markTransient(type: Class): void {
  Object.defineProperty(type.prototype, TRANSIENT, { value: true });
}

/** Whether the value's class, or a superclass, has `@Transient`. */
export function isTransient(value: object | null | undefined): boolean {
  return value != null && TRANSIENT in value;
}
