import type { Class } from '../../../lang/Class.js';
import { Enum } from '../../../lang/Enum.js';
import { IllegalArgumentException } from '../../../lang/Exceptions.js';
import { Integer } from '../../../lang/Integer.js';
import { parseBoolean, parseIsoDate } from '../../../lang/internal/textValues.js';
import type { BoundType } from '../annotation/BindingAnnotations.js';

/** A value of the wrong kind. Its message completes a sentence about the value, and never shows it. */
export class Mismatch extends IllegalArgumentException {}

export function mismatch(expected: string): never {
  throw new Mismatch(`must be ${expected}`);
}

export const elementOf = (type: BoundType | null): BoundType | null => (Array.isArray(type) ? (type[0] as BoundType) : null);

export const isEnum = (type: BoundType): type is Class<Enum> => typeof type === 'function' && type.prototype instanceof Enum;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d{1,9})?)?(Z|[+-]\d\d:\d\d))?$/;
export function requireInteger(value: number, type: 'int' | 'long'): number {
  if (type === 'int' ? (value | 0) === value : Number.isSafeInteger(value)) return value + 0;
  return mismatch(`a whole number of at most ${type === 'int' ? 32 : 53} bits`);
}

function integerOf(text: string, type: 'int' | 'long'): number {
  const bare = text.replace(/\s/g, '');
  const hex = /^(-?)(?:0x|#)([0-9a-f]+)$/i.exec(bare);
  return requireInteger(hex ? parseInt(`${hex[1]}${hex[2]}`, 16) : /^[+-]?\d+$/.test(bare) ? Number(bare) : NaN, type);
}

function dateOf(text: string): Date {
  return (ISO_DATE.test(text) ? parseIsoDate(text) : undefined) ?? mismatch('an ISO 8601 date, or a time with its offset');
}

const SCALARS = new Map<BoundType, (text: string) => unknown>([
  ['int', (text) => integerOf(text, 'int')],
  [Integer, (text) => integerOf(text, 'int')],
  ['long', (text) => integerOf(text, 'long')],
  [Number, (text) => (DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : mismatch('a number'))],
  [BigInt, (text) => (/^[+-]?\d{1,1000}$/.test(text) ? BigInt(text) : mismatch('a whole number'))],
  [Boolean, (text) => parseBoolean(text) ?? mismatch('true or false')],
  [Date, dateOf],
]);

/** Null for a type that text does not convert to. Blank text converts to null, except as a String. */
export function scalarConverter(type: BoundType): ((text: string) => unknown) | null {
  if (type === String) return (text) => text;
  const convert = isEnum(type) ? enumConverter(type) : SCALARS.get(type);
  return convert ? (text) => (text.trim() === '' ? null : convert(text.trim())) : null;
}

function enumConverter(type: Class<Enum>): (text: string) => Enum {
  const constants = Enum.values.call(type);
  return (text) =>
    constants.find((each) => each.name() === text) ?? mismatch(`one of ${constants.map((each) => each.name()).join(', ')}`);
}

/** Converts all the values of one name. A list is made of several, or split at the commas of one; a String joins several. */
export function textConverter(type: BoundType): ((values: readonly string[]) => unknown) | null {
  const element = elementOf(type);
  const convert = scalarConverter(element ?? type);
  if (!convert) return null;
  if (element === null) return type === String ? (values) => values.join(',') : (values) => convert(values[0] as string);
  return (values) => {
    const items = values.length > 1 ? values : values[0] ? values[0].split(',').map((item) => item.trim()) : [];
    return items.map((item) => convert(item) ?? mismatch('a list without blank items'));
  };
}
