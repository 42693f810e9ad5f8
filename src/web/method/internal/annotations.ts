import 'reflect-metadata';
import type { Class } from '../../../lang/Class.js';
import { isClass } from '../../../lang/internal/interfaces.js';
import { lineageOf } from '../../../lang/internal/objects.js';

/** What a decorator of classes or methods gives once it has its arguments. */
export type Decoration = (target: object, method?: string | symbol, descriptor?: PropertyDescriptor) => void;

/** A decorator of classes or methods, whose empty parentheses are optional. */
export interface Annotation<Arguments extends unknown[]> {
  (...given: Arguments): Decoration;
  (target: Class): void;
  (target: object, method: string | symbol, descriptor: PropertyDescriptor): void;
}

/** Where the options of one kind of decorator are kept. Subclasses and overriding methods inherit them. */
export class Marks<Options> {
  #methods = new WeakMap<Class, readonly [string, Options][]>();

  put(options: Options, target: object, method?: string | symbol): void {
    this.#methods = new WeakMap();
    if (method === undefined) Reflect.defineMetadata(this, options, target);
    else Reflect.defineMetadata(this, options, target, method);
  }

  onClass(type: Class): Options | null {
    return (Reflect.getMetadata(this, type) as Options | undefined) ?? null;
  }

  onMethod(type: Class, method: string): Options | null {
    return (Reflect.getMetadata(this, type.prototype as object, method) as Options | undefined) ?? null;
  }

  /** The marked methods of a class and its ancestors. */
  methodsOf(type: Class): readonly [method: string, options: Options][] {
    const methods = this.#methods.get(type) ?? this.#scan(type);
    this.#methods.set(type, methods);
    return methods;
  }

  #scan(type: Class): [string, Options][] {
    const names = new Set(lineageOf(type.prototype as object).flatMap((prototype) => Object.getOwnPropertyNames(prototype)));
    return [...names].flatMap((name): [string, Options][] => {
      const options = this.onMethod(type, name);
      return options === null ? [] : [[name, options]];
    });
  }
}

/** For a decorator that takes classes as arguments, `onClasses` is false, so that they are not taken for its target. */
export function annotation<Arguments extends unknown[]>(
  decorate: (given: Arguments | [], target: object, method?: string | symbol) => void,
  onClasses = true,
): Annotation<Arguments> {
  return ((...given: unknown[]): Decoration | undefined => {
    const bare = (onClasses && isClass(given[0])) || (typeof given[0] === 'object' && typeof given[1] === 'string');
    if (!bare) return (target, method) => decorate(given as Arguments, target, method);
    decorate([], given[0] as object, given[1] as string | undefined);
    return undefined;
  }) as Annotation<Arguments>;
}

export type OneOrMany<T> = T | readonly T[];

export function listOf<T>(given: OneOrMany<T> | undefined): T[] {
  return given === undefined ? [] : ([given].flat() as T[]);
}
