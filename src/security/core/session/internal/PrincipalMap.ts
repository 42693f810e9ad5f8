import { isDeepStrictEqual } from 'node:util';
import { areEqual } from '../../../../lang/internal/collections.js';
import { statedNameOf, textOfValue } from '../../internal/principals.js';
import { User } from '../../userdetails/User.js';
import type { SessionInformation } from '../SessionInformation.js';

const UNINDEXED = Symbol('unindexed');

const equalsOf = (principal: unknown): unknown => (principal as { equals?: unknown } | null)?.equals;
const isPlain = (value: unknown): boolean => value != null && Object.getPrototypeOf(value) === Object.prototype;

/** Principals that are the same have the same key. An `equals` of the application's may ignore the name, so it has none. */
function keyOf(principal: unknown): unknown {
  if (typeof principal !== 'object' || principal === null) return principal;
  const equals = equalsOf(principal);
  if (equals !== undefined && equals !== User.prototype.equals) return UNINDEXED;
  return statedNameOf(principal) ?? (isPlain(principal) ? UNINDEXED : textOfValue(principal));
}

function isSame(left: unknown, right: unknown): boolean {
  if (equalsOf(left) !== undefined || equalsOf(right) !== undefined) return areEqual(left, right);
  return keyOf(left) !== UNINDEXED || isDeepStrictEqual(left, right);
}

/** A user's sessions, in the order of their registration. */
export interface PrincipalEntry {
  readonly key: unknown;
  readonly principal: unknown;
  readonly sessions: Set<SessionInformation>;
}

/** Finds principals by `equals` or else by name, since each login loads a new object. */
export class PrincipalMap {
  readonly #buckets = new Map<unknown, Set<PrincipalEntry>>();

  principals(): unknown[] {
    return [...this.#buckets.values()].flatMap((bucket) => Array.from(bucket, (entry) => entry.principal));
  }

  find(principal: unknown): PrincipalEntry | null {
    for (const entry of this.#buckets.get(keyOf(principal)) ?? []) if (isSame(principal, entry.principal)) return entry;
    return null;
  }

  add(principal: unknown): PrincipalEntry {
    const entry: PrincipalEntry = { key: keyOf(principal), principal, sessions: new Set() };
    this.#buckets.set(entry.key, (this.#buckets.get(entry.key) ?? new Set<PrincipalEntry>()).add(entry));
    return entry;
  }

  remove(entry: PrincipalEntry): void {
    const bucket = this.#buckets.get(entry.key);
    if (bucket?.delete(entry) && bucket.size === 0) this.#buckets.delete(entry.key);
  }
}
