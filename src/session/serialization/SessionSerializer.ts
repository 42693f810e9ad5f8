import { Assert } from '../../lang/Assert.js';
import type { Class } from '../../lang/Class.js';
import { Enum } from '../../lang/Enum.js';
import { toError } from '../../lang/internal/causesOf.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { describeType } from '../../lang/internal/interfaces.js';
import { lineageOf } from '../../lang/internal/objects.js';
import { type Codec, codec, inheritedState } from './internal/codec.js';
import { builtInCodecs } from './internal/codecs/all.js';
import { fieldCodec } from './internal/fieldCodec.js';
import { PLAIN_TAGS, decode, encode } from './internal/json.js';
import { SerializationException } from './SerializationException.js';

const VERSION = 1;

/**
 * Turns session attributes into versioned JSON and back. It knows JavaScript's values and our own classes; any other class must
 * be registered, and stored data can name no other. Declare one as a bean, and the session store uses it.
 *
 * @example
 * ```ts
 * @Bean
 * sessionSerializer(): SessionSerializer {
 *   return new SessionSerializer()
 *     .register(Customer)
 *     .register(Money, { write: (money) => money.toString(), read: (text) => Money.parse(text) });
 * }
 * ```
 */
export class SessionSerializer {
  readonly #register = { byPrototype: new Map<unknown, Codec>(), byName: new Map<string, Codec>() };
  readonly #builtIn = new Map<Class, Codec>();

  constructor() {
    for (const each of builtInCodecs()) {
      this.#add(each);
      this.#builtIn.set(each.type, each);
    }
  }

  /**
   * Lets instances of exactly this class be stored. By default its fields are stored, less those marked with class-transformer's
   * `@Exclude()`, together with what it inherits from a class of ours; as in Java, its own constructor does not run on reading.
   * A class with `#private` members must give `write` and `read`.
   */
  register<T, S>(type: Class<T>, options: SessionSerializer.Options<T, S> = {}): this {
    Assert.isTrue(typeof type === 'function', () => `register() takes a class, but got ${describeType(type)}`);
    const { name = type.name, write, read } = options;
    Assert.hasText(name, 'An anonymous class needs a name to be stored under: register(type, { name })');
    Assert.isTrue(!write === !read, `Give ${name} both write and read, or neither`);
    const base = (lineageOf(type) as Class[]).map((each) => this.#builtIn.get(each)).find(Boolean);
    if (write && read) this.#add(this.#ownCodec(type, name, write, read, base));
    else if (type.prototype instanceof Enum) this.#add(enumCodec(type as Class<Enum>, name));
    else this.#add(fieldCodec(type, name, base));
    return this;
  }

  /** The text to store. It is read back first, so that a value which would not return fails now. */
  serialize(attributeName: string, value: unknown): string {
    try {
      const text = JSON.stringify({ v: VERSION, value: encode(value, this.#register) });
      this.#parse(text);
      return text;
    } catch (failure) {
      throw failed(attributeName, 'stored', failure);
    }
  }

  deserialize(attributeName: string, text: string): unknown {
    try {
      return this.#parse(text);
    } catch (failure) {
      throw failed(attributeName, 'read', failure);
    }
  }

  #parse(text: string): unknown {
    let stored: { v?: unknown; value?: unknown } | null;
    try {
      stored = JSON.parse(text) as typeof stored;
    } catch {
      // The parser's message quotes the text.
      throw new SerializationException(
        'It is not JSON. A Java application cannot share its sessions: give each its own namespace.',
      );
    }
    if (stored?.v !== VERSION)
      throw new SerializationException(`It is not in format ${VERSION}. A later release may have written it.`);
    return decode(stored.value, this.#register);
  }

  #add(added: Codec): void {
    const { byPrototype, byName } = this.#register;
    Assert.isTrue(!byPrototype.has(added.type.prototype), `${added.type.name} is already registered`);
    if (added.name !== null) {
      Assert.isTrue(
        !byName.has(added.name) && !PLAIN_TAGS.has(added.name),
        `Another class is stored as "${added.name}". Choose a name for this one: register(${added.type.name}, { name: '...' })`,
      );
      byName.set(added.name, added);
    }
    byPrototype.set(added.type.prototype, added);
  }

  /** Holds the user's functions to giving back the class, and all that it inherits from ours. */
  #ownCodec<T, S>(type: Class<T>, name: string, write: (value: T) => S, read: (state: S) => T, base?: Codec): Codec {
    const text = (value: unknown): string => JSON.stringify(encode(value, this.#register));
    const checked = (value: T): S => {
      const state = requireSync(write(value), value as object, 'write');
      const copy = requireSync(read(state), value as object, 'read');
      if (copy == null || Object.getPrototypeOf(copy) !== type.prototype) {
        throw new SerializationException(
          `The read function of ${type.name} gave ${describeType(copy)}. It must give that class.`,
        );
      }
      const [before, after] = [value, copy].map((each) => Object(base && inheritedState(base, each as object)) as object) as [
        object,
        object,
      ];
      const lost = Object.entries(before).find(
        ([key, part]) => !MAY_BE_DROPPED.has(key) && text(part) !== text(Reflect.get(after, key)),
      );
      if (lost) throw new SerializationException(`${type.name} would lose its ${lost[0]}. Have write and read carry that too.`);
      return state;
    };
    return codec(type, name, checked, (state) => read(state));
  }
}

export namespace SessionSerializer {
  /** How a class is stored. */
  export interface Options<T, S> {
    /** What the stored data calls it: the class's name by default. State it if the class may be renamed or minified. */
    readonly name?: string;
    /** Gives the state, which may hold anything that can be stored, registered classes included. */
    readonly write?: (value: T) => S;
    /** Makes an instance from the state. */
    readonly read?: (state: S) => T;
  }
}

const MAY_BE_DROPPED = new Set(['password', 'credentials', 'cause']);

function enumCodec(type: Class<Enum>, name: string): Codec {
  return codec(
    type,
    name,
    (constant) => constant.name(),
    (constant) => Enum.valueOf.call(type, constant),
  );
}

function failed(attributeName: string, verb: string, failure: unknown): SerializationException {
  const message = `The session attribute ${JSON.stringify(attributeName)} cannot be ${verb}. ${toError(failure).message}`;
  return failure instanceof SerializationException
    ? new SerializationException(message)
    : new SerializationException(message, failure);
}
