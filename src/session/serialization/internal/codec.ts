import type { Class } from '../../../lang/Class.js';

/** Runs the constructor of the codec's class, for that class or for a registered subclass of it. */
export type Make<T> = (...args: unknown[]) => T;

/** How one class is stored. `name` and the shape of the state are a stored format, and never change. */
export interface Codec<T = unknown, S = unknown> {
  readonly type: Class<T>;
  /** Null for an abstract class, whose codec serves only its subclasses. */
  readonly name: string | null;
  write(value: T): S;
  read(state: S, make: Make<T>): T;
}

/** The state may hold anything that can be stored, registered classes included. Build with `make`, so that subclasses work. */
export function codec<T, S>(
  type: Class<T>,
  name: string | null,
  write: (value: T) => S,
  read: (state: S, make: Make<T>) => T,
): Codec {
  return { type, name, write, read };
}

/** Revives the state as an instance of `type`, which is the codec's class or extends it. */
export function revive(by: Codec, state: unknown, type: Class = by.type): unknown {
  return by.read(state, (...args) => Reflect.construct(by.type, args, type));
}

/** What a superclass's codec writes of the value, as that class sees it: overrides are passed by. */
export function inheritedState(by: Codec, value: object): unknown {
  const view = new Proxy(value, {
    get(target, key) {
      const member: unknown = Reflect.get(Object.hasOwn(target, key) ? target : (by.type.prototype as object), key, target);
      return typeof member === 'function' ? (member.bind(target) as unknown) : member;
    },
  });
  return by.write(view);
}
