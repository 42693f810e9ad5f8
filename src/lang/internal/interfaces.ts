import 'reflect-metadata';
import type { Class } from '../Class.js';
import { IllegalArgumentException } from '../Exceptions.js';
import type { Lambda } from '../Functions.js';

interface InterfaceOptions {
  /** Parent interfaces, besides the one that the class extends. */
  readonly extends?: readonly Class[];
  /** The methods that an implementation must have. */
  readonly methods?: readonly string[];
  /** For an interface of default methods alone: an implementation has at least one of these. */
  readonly anyOf?: readonly string[];
  /** Whether having those methods is enough to count as one. Only for names that no other interface uses. */
  readonly byShape?: boolean;
}

const options = new WeakMap<object, InterfaceOptions>();
const declared = new WeakMap<object, readonly Class[]>();
const lambdas = new WeakMap<object, Class>();
let supertypes = new WeakMap<object, ReadonlySet<object>>();

/** Marks an abstract class with no state as a Java interface, so that `instanceof` sees its implementations. */
export function Interface(described: InterfaceOptions = {}): (type: Class) => void {
  return (type) => {
    options.set(type, described);
    recogniseImplementations(type);
    declareInterfaces(type, described.extends ?? []);
  };
}

export function declareInterfaces(type: Class, interfaces: readonly Class[]): void {
  for (const each of interfaces) {
    if (typeof each !== 'function') {
      throw new IllegalArgumentException(
        `@Implements on ${type.name} was given ${String(each)}. Pass a class, and check for a circular import.`,
      );
    }
    recogniseImplementations(each);
  }
  declared.set(type, [...(declared.get(type) ?? []), ...interfaces]);
  supertypes = new WeakMap();
}

function recogniseImplementations(type: Class): void {
  if (Object.hasOwn(type, Symbol.hasInstance)) return;
  Object.defineProperty(type, Symbol.hasInstance, {
    // Subclasses inherit this function, so the type that is asked about is `this`.
    value: function (this: Class, value: unknown): boolean {
      return isInstance(this, value);
    },
  });
}

/** The superclass, then the interfaces that the type itself declares. */
export function parentsOf(type: object): Class[] {
  const superclass: unknown = Object.getPrototypeOf(type);
  return [...(typeof superclass === 'function' ? [superclass] : []), ...(declared.get(type) ?? [])];
}

/** The type and all above it. */
export function supertypesOf(type: object): ReadonlySet<object> {
  let found = supertypes.get(type);
  if (!found) {
    found = new Set([type, ...parentsOf(type).flatMap((parent) => [...supertypesOf(parent)])]);
    supertypes.set(type, found);
  }
  return found;
}

/** Whether the value has every method of the interface, declared or not. False for an interface that lists none. */
export function hasMethodsOf(type: Class, value: unknown): boolean {
  const { methods, anyOf } = options.get(type) ?? {};
  const has = (name: string): boolean => typeof (value as Record<string, unknown> | null)?.[name] === 'function';
  return methods?.every(has) ?? anyOf?.some(has) ?? false;
}

const matchesByShape = (type: Class, value: unknown): boolean => options.get(type)?.byShape === true && hasMethodsOf(type, value);

export function isInterface(type: Class): boolean {
  return options.has(type);
}

/** Java's `target.isAssignableFrom(source)`. */
export function isAssignable(target: Class, source: Class): boolean {
  return target === Object || supertypesOf(source).has(target) || matchesByShape(target, source.prototype);
}

/** Java's `type.isInstance(value)`; primitives count as their wrapper classes. */
export function isInstance<T>(type: Class<T>, value: unknown): value is T {
  if (value === null || value === undefined) return false;
  if (type === (Object as Class) || Object.prototype.isPrototypeOf.call(type.prototype, Object(value) as object)) return true;
  const own: unknown = (Object.getPrototypeOf(value) as object | null)?.constructor;
  return (typeof own === 'function' && supertypesOf(own).has(type)) || matchesByShape(type, value);
}

/** The body of a functional interface's `of`: keeps an object, wraps a function, and refuses anything else. */
export function adapt<T extends object, K extends keyof T & string>(type: Class<T>, method: K, given: Lambda<T, K>): T {
  if (typeof given === 'function' && !isClass(given)) {
    return Object.assign(Object.create(lambdaClassOf(type).prototype as object) as T, { [method]: given });
  }
  if (typeof given === 'object' && typeof (given as T | null)?.[method] === 'function') return given as T;
  const actual = typeof given === 'function' ? `the class ${given.name}; pass an instance of it` : describeType(given);
  throw new IllegalArgumentException(`A ${type.name} must be a function or an object with ${method}(), but got ${actual}`);
}

function lambdaClassOf(type: Class): Class {
  let lambda = lambdas.get(type);
  if (!lambda) {
    lambda = Object.defineProperty(class extends (type as unknown as ObjectConstructor) {}, 'name', {
      value: `${type.name}Lambda`,
    });
    lambdas.set(type, lambda);
  }
  return lambda;
}

/** Whether the value was written with `class`, rather than as a function. */
export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
}

/** Names what a value is, for a message, without showing its content. */
export function describeType(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== 'object') return typeof value;
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name || 'an anonymous object';
}
