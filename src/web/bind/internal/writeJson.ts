import type { Class } from '../../../lang/Class.js';
import { isPromise, requireSync } from '../../../lang/internal/awaitables.js';
import { transformer, transformerMetadata } from '../../../lang/internal/classTransformer.js';
import { lineageOf } from '../../../lang/internal/objects.js';
import { HttpMessageNotWritableException } from '../../http/converter/HttpMessageExceptions.js';
import type { Discriminator } from './discriminators.js';
import { exposureOf, type Exposure } from './fields.js';

type Bean = Record<string, unknown>;

const MAX_DEPTH = 500;

/** JSON as Jackson writes it: fields and `getX()` properties, a Map as an object, a Set as a list, bytes as Base64. */
export function writeJson(value: unknown): string {
  return JSON.stringify(plainOf(value, 0)) ?? 'null';
}

function plainOf(value: unknown, depth: number, by?: Discriminator | null): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH)
    throw new HttpMessageNotWritableException('The value refers to itself or nests too deeply to be written as JSON');
  if (Array.isArray(value) || value instanceof Set) return Array.from(value as unknown[], (item) => plainOf(item, depth + 1, by));
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
  if (isPromise(value)) {
    value.then(undefined, () => undefined);
    throw new HttpMessageNotWritableException('The value holds a promise, which cannot be written as JSON. Await it first.');
  }
  const { toJSON } = value as Bean;
  if (typeof toJSON === 'function') return plainOf(toJSON.call(value), depth + 1);
  const plain: Bean = Object.fromEntries(
    entriesOf(value, by).map(([key, item, itemsBy]) => [String(key), plainOf(item, depth + 1, itemsBy)]),
  );
  const subType = by?.subTypes.find((each) => each.value.prototype === Object.getPrototypeOf(value));
  return by && subType ? { ...plain, [by.property]: subType.name } : plain;
}

type Entry = [key: unknown, value: unknown, by?: Discriminator | null];

function entriesOf(value: object, by?: Discriminator | null): Entry[] {
  if (value instanceof Map) return Array.from(value as Map<unknown, unknown>, ([key, item]) => [key, item, by]);
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === null || prototype === Object.prototype) return Object.entries(value);
  const layout = layoutOf(prototype.constructor);
  let transformed: Bean | undefined;
  return [...new Set([...Object.keys(value), ...layout.getters.keys()])].flatMap((name): Entry[] => {
    const exposure = layout.exposure(name);
    if (!exposure) return [];
    if (exposure.transformed)
      return [[exposure.jsonName, (transformed ??= transformer().instanceToPlain(value))[exposure.jsonName]]];
    const getter = layout.getters.get(name) ?? name;
    const member = (value as Bean)[getter];
    const item = getter === name ? member : requireSync((member as () => unknown).call(value), value, getter);
    return [[exposure.jsonName, item, exposure.discriminator]];
  });
}

interface Layout {
  /** By property: its `getX` method, or its own name for an accessor with `@Expose`. */
  readonly getters: ReadonlyMap<string, string>;
  exposure(name: string): Exposure | null;
}

const layouts = new WeakMap<Class, Layout>();

function layoutOf(type: Class): Layout {
  let layout = layouts.get(type);
  if (!layout) {
    const getters = gettersOf(type);
    const exposures = new Map<string, Exposure | null>();
    const exposure = (name: string): Exposure | null => {
      if (exposures.size > 1000) exposures.clear();
      if (!exposures.has(name))
        exposures.set(name, exposureOf(type, getters.get(name) ?? name, 'write') && exposureOf(type, name, 'write'));
      return exposures.get(name) ?? null;
    };
    layouts.set(type, (layout = { getters, exposure }));
  }
  return layout;
}

function gettersOf(type: Class): Map<string, string> {
  const getters = new Map<string, string>();
  for (const [name, descriptor] of lineageOf(type.prototype as object).flatMap((each) =>
    Object.entries(Object.getOwnPropertyDescriptors(each)),
  )) {
    const method: unknown = descriptor.value;
    const property = /^(?:get|is)([A-Z]+)(.*)$/s.exec(name);
    if (property && typeof method === 'function' && method.length === 0 && method.constructor === Function) {
      getters.set(`${property[1]?.toLowerCase()}${property[2]}`, name);
    } else if ('get' in descriptor && transformerMetadata().findExposeMetadata(type, name)) getters.set(name, name);
  }
  return getters;
}
