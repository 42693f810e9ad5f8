import { isToken } from './isToken.js';

const MAX_KNOWN_NAMES = 512;
const knownNames = new Map<string, string>();

/** A header's name in lower case, or null if it is no token. Applications use few names, so each is checked once. */
export function keyOf(name: string): string | null {
  let key = knownNames.get(name);
  if (key !== undefined) return key;
  if (typeof name !== 'string' || !isToken(name)) return null;
  key = name.toLowerCase();
  if (knownNames.size < MAX_KNOWN_NAMES && name.length < 64) knownNames.set(name, key);
  return key;
}
