// The hash in which Redis holds a session.
import { NONE } from '../../../internal/StoredSession.js';
import { PRINCIPAL, type Write } from '../../../internal/StoreRepository.js';

export const VERSION = '1';
export const ATTRIBUTE = 'sessionAttr:';
const INDEX = 'index:';

/** A hash as Redis lists it: each name, then its value. */
export type Hash = readonly string[];

export function fieldOf(hash: Hash, name: string): string | undefined {
  for (let index = 0; index < hash.length; index += 2) if (hash[index] === name) return hash[index + 1];
  return undefined;
}

/** Visits the fields whose names have this prefix, and gives each name without it. */
export function eachUnder(hash: Hash, prefix: string, visit: (name: string, value: string) => unknown): void {
  for (let index = 0; index < hash.length; index += 2) {
    const field = hash[index] as string;
    if (field.startsWith(prefix)) visit(field.slice(prefix.length), hash[index + 1] as string);
  }
}

/** The hash in a text of the script READ. Null if a name holds the separator. */
export function unpack(text: string): Hash | null {
  const parts = text.split('\0');
  const count = Number(parts.shift());
  return count === 0 ? [] : count === parts.length ? parts : null;
}

export function indexesIn(hash: Hash): ReadonlyMap<string, string> {
  let indexes: Map<string, string> | undefined;
  eachUnder(hash, INDEX, (name, value) => (indexes ??= new Map()).set(name, JSON.parse(value) as string));
  return indexes ?? NONE;
}

/** The fields that a write sets. An empty value removes. */
export function hashOf(write: Write): string[] {
  const hash = write.storedId === null ? ['v', VERSION, 'creationTime', String(write.creationTime)] : [];
  if (write.intervalChanged) hash.push('maxInactiveInterval', String(write.interval));
  for (const [name, text] of write.attributes) hash.push(ATTRIBUTE + name, text ?? '');
  for (const name of changedIndexes(write)) {
    const value = write.indexes.get(name);
    hash.push(INDEX + name, value === undefined ? '' : JSON.stringify(value));
  }
  return hash;
}

/** The names of the indexes that a write sets or removes. */
export function changedIndexes({ formerIndexes, indexes, statesPrincipal }: Write): string[] {
  const names = new Set([...formerIndexes.keys(), ...indexes.keys(), PRINCIPAL]);
  return [...names].filter((name) => formerIndexes.get(name) !== indexes.get(name) || (statesPrincipal && name === PRINCIPAL));
}
