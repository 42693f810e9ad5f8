import type * as ClassTransformer from 'class-transformer';
import type { Class } from '../../lang/Class.js';
import { capitalised } from '../../lang/internal/capitalised.js';
import { transformer, transformerMetadata } from '../../lang/internal/classTransformer.js';
import { callMethod, classOf, lineageOf } from '../../lang/internal/objects.js';
import { typeTakenBy } from '../../lang/internal/Takes.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { isInstance } from '../../lang/internal/interfaces.js';
import type { TargetType } from '../core/convert/TargetType.js';
import { Resource } from '../core/io/Resource.js';
import { isConvertible } from './conversion.js';

const FORBIDDEN = new Set(['', '__proto__', 'constructor', 'prototype']);

/** One property of one object. It reaches only getters, setters and fields, and nothing that Object.prototype has. */
export class BeanProperty {
  readonly #bean: object;
  readonly #name: string;
  readonly #suffix: string;

  constructor(bean: object, name: string) {
    this.#bean = bean;
    this.#name = name;
    this.#suffix = capitalised(name);
  }

  #descriptor(key: string): PropertyDescriptor | undefined {
    if (FORBIDDEN.has(this.#name)) return undefined;
    return lineageOf(this.#bean)
      .map((each) => Object.getOwnPropertyDescriptor(each, key))
      .find(Boolean);
  }

  #method(prefix: string, maxArity: number): string | undefined {
    const value: unknown = this.#descriptor(prefix + this.#suffix)?.value;
    return typeof value === 'function' && value.length <= maxArity ? prefix + this.#suffix : undefined;
  }

  get #getter(): string | undefined {
    return this.#method('get', 0) ?? this.#method('is', 0);
  }

  get #setter(): string | undefined {
    return this.#method('set', Infinity);
  }

  get isReadable(): boolean {
    const field = this.#descriptor(this.#name);
    return this.#getter !== undefined || (field !== undefined && typeof field.value !== 'function');
  }

  get isWritable(): boolean {
    const field = this.#descriptor(this.#name);
    if (this.#setter !== undefined || field?.set) return true;
    const value: unknown = field?.value;
    if (!field?.writable || typeof value === 'function') return false;
    // A field that holds a collaborator, such as a logger, is not a setting.
    return typeof value !== 'object' || value === null || this.type !== null;
  }

  read(): unknown {
    const getter = this.#getter;
    return (getter === undefined ? Reflect.get(this.#bean, this.#name) : callMethod(this.#bean, getter)) ?? null;
  }

  write(value: unknown): void {
    const setter = this.#setter;
    if (setter === undefined) (this.#bean as Record<string, unknown>)[this.#name] = value;
    else requireSync(callMethod(this.#bean, setter, value), this.#bean, setter);
  }

  /** Null when nothing says. */
  get type(): TargetType | null {
    const setter = this.#setter;
    const taken = setter === undefined ? undefined : typeTakenBy(this.#bean, setter);
    if (taken) return taken;
    const declared = (
      setter === undefined
        ? Reflect.getMetadata('design:type', this.#bean, this.#name)
        : (Reflect.getMetadata('design:paramtypes', this.#bean, setter) as unknown[] | undefined)?.[0]
    ) as Class | undefined;
    const find = (key: string): Class | undefined =>
      transformerMetadata().findTypeMetadata(classOf(this.#bean), key)?.typeFunction?.();
    const stated = find(this.#name) ?? (setter === undefined ? undefined : find(setter));
    // A getter is a hook that a subclass may watch, so it is asked only when nothing else says.
    if (declared && declared !== Object && declared !== Array) return stated ?? declared;
    const present = this.#present();
    if (declared === Array || Array.isArray(present))
      return [stated ?? settingTypeOf((present as unknown[] | null)?.[0]) ?? Object];
    return stated ?? settingTypeOf(present);
  }

  #present(): unknown {
    try {
      return this.isReadable ? this.read() : null;
    } catch {
      // A getter may refuse to answer until the property is set.
      return null;
    }
  }

  /** The result of the property's `@Transform` functions; undefined when it has none. */
  transform(value: unknown): unknown {
    const type = transformer().TransformationType.PLAIN_TO_CLASS;
    const key = this.#name;
    const all = transformerMetadata().findTransformMetadatas(classOf(this.#bean), key, type);
    if (all.length === 0) return undefined;
    return (
      all.reduce<unknown>(
        (each, { transformFn }) => transformFn({ value: each, key, obj: { [key]: value }, type, options: {} }),
        value,
      ) ?? null
    );
  }
}

function settingTypeOf(value: unknown): Class | null {
  if (value === null || value === undefined) return null;
  if (isInstance(Resource, value)) return Resource;
  return value instanceof Set || isConvertible(classOf(value)) ? classOf(value) : null;
}

/** Makes an instance of a plain object, by the class's own class-transformer decorators. */
export function revive(type: Class, plain: object): unknown {
  return transformer().plainToInstance(type as ClassTransformer.ClassConstructor<unknown>, plain);
}
