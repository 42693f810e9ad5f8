import type { Class } from '../Class.js';

/** Whether it is an object literal, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value) as null);
}

/** A class or prototype, followed by its ancestors. */
export function lineageOf(target: object): object[] {
  const lineage: object[] = [];
  for (
    let each: unknown = target;
    each && each !== Object.prototype && each !== Function.prototype;
    each = Object.getPrototypeOf(each)
  ) {
    lineage.push(each);
  }
  return lineage;
}

/** The class of a value; Object for one without a prototype. */
export function classOf(value: unknown): Class {
  const type: unknown = (Object.getPrototypeOf(value) as object | null)?.constructor;
  return typeof type === 'function' ? type : Object;
}

/** Calls a method by its name. */
export function callMethod(target: unknown, name: string | symbol, ...args: unknown[]): unknown {
  return Reflect.apply((target as Record<string | symbol, unknown>)[name] as () => unknown, target, args);
}
