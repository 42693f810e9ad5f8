import type { Class } from '../Class.js';

const keys = new WeakMap<object, string>();
const uses = new Map<string, number>();

/** What `getClass().getName()` is as a key in Java: the class's name, made unique within the process. */
export function classKey(type: Class): string {
  let key = keys.get(type);
  if (key === undefined) {
    const name = type.name || 'anonymous';
    const count = (uses.get(name) ?? 0) + 1;
    uses.set(name, count);
    key = count === 1 ? name : `${name}#${count}`;
    keys.set(type, key);
  }
  return key;
}
