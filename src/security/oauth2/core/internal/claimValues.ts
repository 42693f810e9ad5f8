import { IllegalArgumentException, UnsupportedOperationException } from '../../../../lang/Exceptions.js';
import { lowerAscii } from '../../../../lang/internal/ascii.js';
import { toMap } from '../../../../lang/internal/collections.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import type { MapLike } from '../../../../lang/MapLike.js';

export type Claims = ReadonlyMap<string, unknown>;

/** The latest time that a Date can hold. */
export const LAST_INSTANT = 8.64e15;

class SealedMap extends Map<string, unknown> {
  constructor(source: Claims) {
    super();
    for (const [name, value] of source) super.set(name, value);
  }

  override set(): never {
    return this.clear();
  }

  override delete(): never {
    return this.clear();
  }

  override clear(): never {
    throw new UnsupportedOperationException('Claims cannot be changed. Copy them with new Map(claims).');
  }
}

/** A copy that cannot be changed, and so is never copied again. */
export function sealClaims(source: MapLike<unknown>): Claims {
  return source instanceof SealedMap ? source : new SealedMap(source instanceof Map ? (source as Claims) : toMap(source));
}

export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** The text of JSON, with a Map as an object, a Set as a list, and a Date as seconds since 1970. */
export function claimsToJson(claims: Claims): string {
  return JSON.stringify(claims, function (this: Record<string, unknown>, name, value: unknown) {
    const original = this[name];
    if (original instanceof Date) return Math.floor(original.getTime() / 1000);
    if (value instanceof Map) return Object.fromEntries(value as Claims);
    return value instanceof Set ? [...(value as Set<unknown>)] : value;
  });
}

function refuseClaim(value: unknown, wanted: string): never {
  throw new IllegalArgumentException(`A claim that holds a ${describeType(value)} cannot be read as ${wanted}`);
}

/** Lists and objects are written as Java writes them. */
export function claimToText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value instanceof Date) return value.toISOString().replace('.000Z', 'Z');
  if (Array.isArray(value) || value instanceof Set) return `[${Array.from(value as Iterable<unknown>, claimToText).join(', ')}]`;
  if (!(value instanceof Map) && !isJsonObject(value)) return String(value);
  return `{${Array.from(claimToMap(value), ([name, each]) => `${name}=${claimToText(each)}`).join(', ')}}`;
}

export function claimToBoolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  return typeof value === 'string' ? lowerAscii(value) === 'true' : refuseClaim(value, 'a boolean');
}

/** From seconds since 1970 or an ISO instant. Times beyond a Date's range are clamped, so that they still compare. */
export function claimToInstant(value: unknown): Date {
  const given = typeof value === 'string' && /^[+-]?\d+$/.test(value) ? Number(value) : value;
  let instant = given;
  if (typeof given === 'number') instant = new Date(Math.max(-LAST_INSTANT, Math.min(LAST_INSTANT, Math.trunc(given) * 1000)));
  else if (typeof given === 'string' && /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(given)) instant = new Date(given);
  return instant instanceof Date && !Number.isNaN(instant.getTime()) ? instant : refuseClaim(value, 'a time');
}

export function claimToUrl(value: unknown): URL {
  const text = claimToText(value);
  return URL.canParse(text) ? new URL(text) : refuseClaim(value, 'a URL');
}

export function claimToMap(value: unknown): Map<string, unknown> {
  return value instanceof Map || isJsonObject(value) ? toMap(value as MapLike<unknown>) : refuseClaim(value, 'a map');
}

/** A single value is a list of one. */
export function claimToTexts(value: unknown): string[] {
  const items = Array.isArray(value) || value instanceof Set ? [...(value as Iterable<unknown>)] : [value];
  return items.filter((item) => item != null).map(claimToText);
}
