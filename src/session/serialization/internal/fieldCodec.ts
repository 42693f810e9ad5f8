// The codec of a class that is registered with no write and read of its own.
import { isDeepStrictEqual } from 'node:util';
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import { transformer } from '../../../lang/internal/classTransformer.js';
import { lineageOf } from '../../../lang/internal/objects.js';
import { SerializationException } from '../SerializationException.js';
import { type Codec, inheritedState, revive } from './codec.js';

type Fields = Record<string, unknown>;

interface State {
  /** What the codec of our superclass wrote. */
  readonly base?: unknown;
  /** What class-transformer wrote. */
  readonly values: Fields;
  /** Fields that hold objects, which keep their classes through the register. */
  readonly objects: Fields;
}

/** A #private member, as written or as a compiler rewrites it for an older target; or a class of the runtime's. */
const HIDDEN_STATE = /\.#[\p{L}_$]|class_?private_?(field|method)|__private(Add|Get|Set|Method)|\{\s*\[native code\]\s*\}$/iu;
/** Stands in for a function, which class-transformer would call. */
const FUNCTION = Symbol('function');

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

export function fieldCodec(type: Class, name: string, base: Codec | undefined): Codec {
  for (const each of lineageOf(type) as Class[]) {
    if (each === base?.type || each === Object) break;
    Assert.isTrue(
      !HIDDEN_STATE.test(Function.prototype.toString.call(each)),
      `${each.name} has #private members or other state that cannot be seen from outside. Say how it is stored: ` +
        `register(${type.name}, { write: (value) => state, read: (state) => new ${type.name}(...) })`,
    );
  }

  function blank(state: unknown): Fields {
    const value = (base ? revive(base, state, type) : Object.create(type.prototype as object)) as Fields;
    if (Object.getPrototypeOf(value) === type.prototype) return value;
    throw new SerializationException(`${type.name} would come back as its superclass. Register it with write and read.`);
  }

  function read(state: State): Fields {
    const value = blank(state.base);
    for (const [key, field] of Object.entries(state.objects)) {
      if (key === '__proto__' || typeof value[key] === 'function') {
        throw new SerializationException(`A field of ${type.name} may not hide a method or the prototype.`);
      }
      Object.defineProperty(value, key, { value: field, writable: true, enumerable: true, configurable: true });
    }
    return transformer().plainToClassFromExist(value, state.values);
  }

  function write(value: Fields): State {
    const inherited = base ? { base: inheritedState(base, value) } : {};
    const shell = blank(inherited.base);
    for (const key of Reflect.ownKeys(value)) {
      if (!Object.hasOwn(shell, key) && (typeof key === 'symbol' || !Object.prototype.propertyIsEnumerable.call(value, key))) {
        throw new SerializationException(`${type.name} has the hidden field ${String(key)}. Register it with write and read.`);
      }
    }
    for (const [key, field] of Object.entries(value)) shell[key] = typeof field === 'function' ? FUNCTION : field;
    const state: State = { ...inherited, values: {}, objects: {} };
    for (const [key, plain] of Object.entries(transformer().instanceToPlain(shell, { enableCircularCheck: true }) as Fields)) {
      if (plain === FUNCTION) throw new SerializationException(`${type.name}.${key} is a function. Mark it @Exclude().`);
      const field = Object.hasOwn(value, key) ? value[key] : null;
      if (isObject(field) && (isObject(plain) || plain === undefined)) state.objects[key] = field;
      else state.values[key] = plain;
    }
    const copy = read(state);
    const changed = Object.keys(value).find((key) => Object.hasOwn(copy, key) && !isDeepStrictEqual(copy[key], value[key]));
    if (changed === undefined) return state;
    throw new SerializationException(
      `${type.name}.${changed} would come back changed. Make its @Transform work both ways, or register the class with write and read.`,
    );
  }

  return { type, name, write, read };
}
