import type { Class } from '../../lang/Class.js';
import { Duration } from '../../lang/Duration.js';
import { Enum } from '../../lang/Enum.js';
import { Integer } from '../../lang/Integer.js';
import { lowerAscii } from '../../lang/internal/ascii.js';
import { describeType, isAssignable, isInstance } from '../../lang/internal/interfaces.js';
import { callMethod, classOf } from '../../lang/internal/objects.js';
import { parseBoolean, parseIsoDate } from '../../lang/internal/textValues.js';
import { ConversionFailedException } from '../core/convert/ConversionFailedException.js';
import type { TargetType } from '../core/convert/TargetType.js';
import { DefaultResourceLoader } from '../core/io/DefaultResourceLoader.js';
import { Resource } from '../core/io/Resource.js';
import type { ResourceLoader } from '../core/io/ResourceLoader.js';
import { DataSize } from '../util/DataSize.js';
import { canonicalName } from './relaxedNames.js';

export type DurationUnit = 'ms' | 's' | 'm' | 'h' | 'd';

const MILLIS = new Map(Object.entries({ ns: 1e-6, us: 1e-3, ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 }));
const NUMBER = /^(?:[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|0x[0-9a-f]+)$/i;

/** What a type's text must look like, and how to read it. Undefined, or a throw, refuses the text. */
type Parser = readonly [expected: string, parse: (text: string, loader?: ResourceLoader) => unknown];

const PARSERS = new Map<unknown, Parser>([
  [Boolean, ['true or false', parseBoolean]],
  [Number, ['a number, such as 8080 or 0.5', parseNumber]],
  [Integer, ['a whole number that fits in 32 bits', (text) => Integer.parseInt(/^0x/i.test(text) ? String(Number(text)) : text)]],
  [BigInt, ['a whole number', BigInt]],
  [Duration, ['a duration, such as 500ms, 20m or PT1H30M', parseDuration]],
  [DataSize, ['a data size, such as 512KB or 10MB', (text) => DataSize.parse(text)]],
  [Date, ['an ISO 8601 date, such as 2030-01-31T12:00:00Z', parseIsoDate]],
  [URL, ['an absolute URL', (text) => new URL(text)]],
  [RegExp, ['a regular expression', (text) => new RegExp(text)]],
  [Intl.Locale, ['a locale, such as en-GB', (text) => new Intl.Locale(text.replaceAll('_', '-'))]],
  [Resource, ['a resource location', (text, loader) => (loader ?? new DefaultResourceLoader()).getResource(text)]],
]);

export const textOf = (value: unknown): string => String(value);

/** Whether text can be converted to the type. */
export const isConvertible = (type: Class): boolean => type === String || parserOf(type) !== undefined;

/** Converts text, or each item of a list. Blank text is null for all but strings and lists. */
export function convertValue(value: unknown, type: TargetType, loader?: ResourceLoader): unknown {
  if (value === null || value === undefined) return null;
  if (typeof type !== 'function') return itemsOf(value).map((item) => convertValue(item, type[0], loader));
  if (type === Array) return itemsOf(value);
  if (type === Set) return new Set(itemsOf(value));
  if (isInstance(type, value)) return value;
  if (type === String && (Array.isArray(value) || isConvertible(classOf(value)))) return textOf(value);
  const parser = typeof value === 'object' ? undefined : parserOf(type);
  if (!parser) throw new ConversionFailedException(`A value of type ${describeType(value)} cannot be converted to ${type.name}`);
  const text = textOf(value).trim();
  if (text === '') return null;
  try {
    const result = parser[1](text, loader);
    if (result !== undefined) return result;
  } catch {
    // A parser's own message would show the value.
  }
  throw new ConversionFailedException(`The value must be ${parser[0]}.`);
}

export function itemsOf(value: unknown): unknown[] {
  if (typeof value === 'string') return value.trim() === '' ? [] : value.split(',').map((item) => item.trim());
  return Array.isArray(value) || value instanceof Set ? [...(value as Iterable<unknown>)] : [value];
}

function parserOf(type: Class): Parser | undefined {
  if (PARSERS.has(type)) return PARSERS.get(type);
  if (!isAssignable(Enum, type)) {
    const factory = ['valueOf', 'parse'].find((name) => Object.hasOwn(type, name));
    return factory === undefined ? undefined : [`a ${type.name}`, (text) => callMethod(type, factory, text)];
  }
  const constants = Enum.values.call(type as Class<Enum>);
  const named = (text: string): Enum | undefined => constants.find((each) => canonicalName(each.name()) === canonicalName(text));
  return [`one of ${constants.map((each) => each.name()).join(', ')}`, named];
}

function parseNumber(text: string): number | undefined {
  const number = NUMBER.test(text) ? Number(text) : NaN;
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : undefined;
}

function parseDuration(text: string): Duration {
  const parts = /^([-+]?\d+)([a-z]{1,2})?$/.exec(lowerAscii(text));
  return parts ? Duration.ofMillis(Number(parts[1]) * (MILLIS.get(parts[2] ?? 'ms') ?? NaN)) : Duration.parse(text);
}
