// Turns what a file gives into what a constructor or setter takes.
import { convertValue, isConvertible, itemsOf } from '../../../context/internal/conversion.js';
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import { describeType, isInstance, isInterface } from '../../../lang/internal/interfaces.js';
import { ELRequestMatcher } from '../../../security/web/util/matcher/ELRequestMatcher.js';
import { RequestMatcher } from '../../../security/web/util/matcher/RequestMatcher.js';
import type { ArgumentType } from '../ArgumentType.js';
import type { BeanFiles } from './BeanFiles.js';

/** Text whose type the file does not state. */
export class Untyped {
  constructor(readonly text: string) {}
}

const JAVA_TYPES: readonly (readonly [RegExp, Class])[] = [
  [/^(java\.lang\.)?(String|CharSequence|char|Character)$/, String],
  [/^(boolean|java\.lang\.Boolean)$/, Boolean],
  [/^(byte|short|int|long|float|double|java\.lang\.(Byte|Short|Integer|Long|Float|Double))$/, Number],
  [/^java\.math\.BigInteger$/, BigInt as unknown as Class],
  [/^java\.lang\.Class$/, Function],
  [/^java\.net\.URL$/, URL],
  [/^java\.util\.Locale$/, Intl.Locale],
  [/^java\.util\.regex\.Pattern$/, RegExp],
];

/** The class for a Java type that is written as text. */
export const textTypeNamed = (name: string): Class | undefined => JAVA_TYPES.find(([pattern]) => pattern.test(name))?.[1];

/** Text that would be misread if it stayed text where a boolean or a number is meant. */
const FLAG = /^(true|false)$/i;
const FLAG_OR_NUMBER = /^(true|false|yes|no|on|off|[-+]?\d+(\.\d+)?)$/i;

export interface Target {
  readonly files: BeanFiles;
  /** Whose argument it is; null where text may stay text. */
  readonly owner: Class | null;
}

export function convert(given: unknown, type: ArgumentType | null, target: Target): unknown {
  if (given === null) return null;
  if (type === null || type === Object) return unconverted(given, target);
  const value = given instanceof Untyped ? given.text : given;
  if (typeof type === 'function')
    return type === Array || type === Set ? collection(given, type, target) : single(value, type, target);
  if (!('mapOf' in type)) {
    const items = itemsOf(value).map((item) => (given instanceof Untyped ? new Untyped(item as string) : item));
    return items.map((item) => convert(item, type[0], target));
  }
  Assert.isTrue(value instanceof Map, `It takes a <map> or <props>, not ${describeType(value)}.`);
  const entries = [...(value as Map<unknown, unknown>)];
  const keys = { ...target, owner: null };
  return new Map(entries.map(([key, item]) => [convert(key, type.keys ?? null, keys), convert(item, type.mapOf, target)]));
}

function collection(given: unknown, type: Class, target: Target): unknown {
  if (isInstance(type, given) && !holdsText(given)) return given;
  const items = convert(given, [Object], target) as unknown[];
  return type === Set ? new Set(items) : items;
}

function single(value: unknown, type: Class, target: Target): unknown {
  const { classes, context } = target.files;
  if (typeof value === 'string' && type === Function) return classes.require(value.trim());
  if (typeof value === 'string' && type === RequestMatcher) return new ELRequestMatcher(value);
  // An object may implement an interface without saying so.
  if (typeof value === 'function' || (typeof value === 'object' && !isConvertible(type))) {
    const fits = isInstance(type, value) || isInterface(type) || (typeof value === 'function' && !isConvertible(type));
    Assert.isTrue(fits, `It takes a ${type.name}, not ${describeType(value)}.`);
    return unconverted(value, target);
  }
  const converted = convertValue(value, type, context);
  Assert.isTrue(converted !== null || (type !== Number && type !== Boolean), 'The value must not be empty.');
  return converted;
}

function holdsText(value: unknown): boolean {
  const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
  return value instanceof Untyped || (isCollection && [...(value as Iterable<unknown>)].some(holdsText));
}

/** Leaves text as it is, unless it could just as well be meant as something else. Other beans keep their identity. */
function unconverted(value: unknown, target: Target): unknown {
  if (value instanceof Untyped) {
    const { owner, files } = target;
    // Those of our members that take a number say so.
    const isAmbiguous = owner !== null && (files.classes.isOurs(owner) ? FLAG : FLAG_OR_NUMBER).test(value.text.trim());
    Assert.isTrue(
      !isAmbiguous,
      'The value looks like a boolean or a number, but the type that is wanted leaves no trace at run time. State it with ' +
        '@PropertyType on the setter or @ConstructorProperties on the class, or with <value type="...">.',
    );
    return value.text;
  }
  if (!holdsText(value)) return value;
  if (value instanceof Map) return convert(value, { mapOf: Object }, target);
  const items = [...(value as Iterable<unknown>)].map((item) => unconverted(item, target));
  return value instanceof Set ? new Set(items) : items;
}
