// Values to JSON and back. Whatever JSON has no form for is written as {"@type": name, "state": ...}.
import { describeType } from '../../../lang/internal/interfaces.js';
import { SerializationException } from '../SerializationException.js';
import { type Codec, revive } from './codec.js';

const TYPE = '@type';
const MAX_DEPTH = 100;

type Fields = Record<string, unknown>;

/** The codecs of one application. */
export interface Register {
  readonly byPrototype: ReadonlyMap<unknown, Codec>;
  readonly byName: ReadonlyMap<string, Codec>;
}

/** The tags that are no class's. */
export const PLAIN_TAGS = new Map<string, (state: never) => unknown>([
  ['undefined', () => undefined],
  ['number', Number],
  ['bigint', BigInt],
  ['Object', (entries: [string, unknown][]) => Object.fromEntries(entries)],
  ['Dictionary', (entries: [string, unknown][]): unknown => Object.setPrototypeOf(Object.fromEntries(entries), null)],
]);

const tagged = (name: string, state: unknown): Fields => ({ [TYPE]: name, state });

export function encode(value: unknown, register: Register, depth = 0): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (value === undefined) return tagged('undefined', null);
  if (typeof value === 'bigint') return tagged('bigint', String(value));
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return tagged('number', '-0');
    return Number.isFinite(value) ? value : tagged('number', String(value));
  }
  if (typeof value !== 'object') throw new SerializationException(`It holds a ${typeof value}. Store data only.`);
  if (depth > MAX_DEPTH) {
    throw new SerializationException(`It refers to itself, or is nested more than ${MAX_DEPTH} deep. Store a tree of values.`);
  }
  const inner = (each: unknown): unknown => encode(each, register, depth + 1);
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Array.prototype) return Array.from(value as unknown[], inner);
  if (prototype === Object.prototype || prototype === null) {
    const entries = Object.entries(value).map(([key, each]) => [key, inner(each)] as const);
    if (prototype === null) return tagged('Dictionary', entries);
    return Object.hasOwn(value, TYPE) || Object.hasOwn(value, '__proto__')
      ? tagged('Object', entries)
      : Object.fromEntries(entries);
  }
  const found = register.byPrototype.get(prototype);
  if (found?.name != null) return tagged(found.name, inner(found.write(value)));
  if (value instanceof Promise) throw new SerializationException('It holds a promise. Write "await" before the value.');
  const type = describeType(value);
  throw new SerializationException(
    `It holds a ${type}, which is not registered. Declare a SessionSerializer bean: new SessionSerializer().register(${type})`,
  );
}

/** Takes what JSON.parse gave, and changes it in place. */
export function decode(json: unknown, register: Register): unknown {
  if (typeof json !== 'object' || json === null) return json;
  if (Array.isArray(json)) return json.map((each) => decode(each, register));
  const fields = json as Fields;
  if (!Object.hasOwn(fields, TYPE)) {
    for (const key of Object.keys(fields)) {
      if (key === '__proto__') throw new SerializationException('It has a key "__proto__", which is never written that way.');
      fields[key] = decode(fields[key], register);
    }
    return fields;
  }
  const name = fields[TYPE] as string;
  const found = register.byName.get(name);
  if (found) return revive(found, decode(fields.state, register));
  const plain = PLAIN_TAGS.get(name);
  if (plain) return plain(decode(fields.state, register) as never);
  throw new SerializationException(
    `It names the class ${JSON.stringify(name).slice(0, 100)}, which is not registered. Register it in every process.`,
  );
}
