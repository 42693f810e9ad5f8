import { Integer } from '../../../lang/Integer.js';
import type { Class } from '../../../lang/Class.js';
import { transformer } from '../../../lang/internal/classTransformer.js';
import { HttpMessageNotReadableException } from '../../http/converter/HttpMessageExceptions.js';
import type { BoundType } from '../annotation/BindingAnnotations.js';
import type { Discriminator } from './discriminators.js';
import { fieldsOf, instantiate, isForbiddenKey, type Field } from './fields.js';
import { elementOf, isEnum, Mismatch, mismatch, requireInteger, scalarConverter } from './textConverters.js';

type Json = Record<string, unknown>;

/** Parses JSON and gives it the shape of `type`, with Jackson's coercions. Unknown members are dropped. */
export function readJson(text: string, type: BoundType, maxDepth: number): unknown {
  if (isDeeperThan(text, maxDepth)) {
    throw new HttpMessageNotReadableException(
      `The JSON nests deeper than ${maxDepth} levels, which is vernal.mvc.max-json-depth`,
    );
  }
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    // The parser's own message quotes the body.
    throw new HttpMessageNotReadableException('The body is not well-formed JSON');
  }
  return at('The JSON body', () => conform(parsed, type));
}

function isDeeperThan(text: string, limit: number): boolean {
  for (let index = 0, depth = 0, quoted = false; index < text.length; index++) {
    const character = text[index];
    if (character === '"') quoted = !quoted;
    else if (quoted) index += Number(character === '\\');
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > limit) return true;
  }
  return false;
}

function at<T>(place: string, convert: () => T): T {
  try {
    return convert();
  } catch (failure) {
    throw failure instanceof Mismatch ? new HttpMessageNotReadableException(`${place} ${failure.message}`) : failure;
  }
}

function conform(value: unknown, type: BoundType, by: Discriminator | null = null): unknown {
  if (value === null) return null;
  if (by && type !== Array && elementOf(type) === null) return discriminated(requireObject(value), type, by);
  if (type === Object) return withoutForbiddenKeys(value);
  const element = type === Array ? Object : elementOf(type);
  if (element !== null) return Array.isArray(value) ? value.map((item) => conform(item, element, by)) : mismatch('a list');
  if (type === Map) return mapOf(value, Object);
  if (type === Buffer)
    return typeof value === 'string' && /^[\w+/-]*={0,2}$/.test(value) ? Buffer.from(value, 'base64') : mismatch('Base64 text');
  const fromText = scalarConverter(type);
  return fromText ? scalarOf(value, type, fromText) : instanceOf(requireObject(value), type as Class);
}

/** As in class-transformer, a name that is missing or unknown gives the property's own type. */
function discriminated(json: Json, type: BoundType, { property, subTypes, kept }: Discriminator): unknown {
  const { [property]: name, ...rest } = json;
  const subType = subTypes.find((each) => each.name === name);
  if (!subType) return conform(json, type);
  const instance = instanceOf(rest, subType.value) as Json;
  if (kept && !(property in (subType.value.prototype as object))) instance[property] = name;
  return instance;
}

function requireObject(value: unknown): Json {
  return typeof value === 'object' && !Array.isArray(value) ? (value as Json) : mismatch('an object');
}

function mapOf(value: unknown, type: BoundType, by: Discriminator | null = null): Map<string, unknown> {
  return new Map(Object.entries(requireObject(value)).map(([key, item]) => [key, conform(item, type, by)]));
}

function withoutForbiddenKeys(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  for (const [key, item] of Object.entries(value)) {
    if (isForbiddenKey(key)) Reflect.deleteProperty(value, key);
    else withoutForbiddenKeys(item);
  }
  return value;
}

function scalarOf(value: unknown, type: BoundType, fromText: (text: string) => unknown): unknown {
  if (type === Integer) return scalarOf(value, 'int', fromText);
  if (typeof value === 'number') {
    if (type === 'int' || type === 'long') return requireInteger(Math.trunc(value), type);
    if (type === Boolean) return Number.isInteger(value) ? value !== 0 : mismatch('true or false');
    if (type === Date) return Math.abs(value) <= 8.64e15 ? new Date(value) : mismatch('a time');
    if (type === BigInt) return BigInt(requireInteger(value, 'long'));
  } else if (typeof value === 'string') {
    if (type === Boolean && !/^(true|True|TRUE|false|False|FALSE|)$/.test(value.trim())) mismatch('true or false');
    if ((type === 'int' || type === 'long') && !/^[+-]?\d*$/.test(value.trim())) mismatch('a whole number');
    if (isEnum(type) && value.trim() === '') mismatch('the name of a constant');
    return fromText(value);
  } else if (typeof value !== 'boolean') mismatch('a single value, not a list or an object');
  return fromText(String(value));
}

function instanceOf(json: Json, type: Class): object {
  const present = fieldsOf(type).filter(({ jsonName }) => Object.hasOwn(json, jsonName));
  const instance = instantiate(type);
  for (const field of present) {
    const value = json[field.jsonName];
    instance[field.name] = at(`The JSON member "${field.jsonName}"`, () =>
      field.transformed ? transform(value, field, type) : valueOf(value, field),
    );
  }
  return instance;
}

function valueOf(value: unknown, { type, collection, nullable, discriminator }: Field): unknown {
  if (collection === Map && value !== null) return mapOf(value, elementOf(type) ?? Object, discriminator);
  const converted = conform(value, type, discriminator);
  if (converted === null) return nullable ? null : mismatch('given a value, not null');
  return collection === Set ? new Set(converted as unknown[]) : converted;
}

function transform(value: unknown, { name, jsonName }: Field, type: Class): unknown {
  try {
    return transformer().plainToInstance(type as new () => Json, { [jsonName]: withoutForbiddenKeys(value) })[name];
  } catch (failure) {
    throw new HttpMessageNotReadableException(`The @Transform of the JSON member "${jsonName}" refused its value`, failure);
  }
}
