import { Assert } from '../../../lang/Assert.js';

let lastKey = '';
let lastHash = 0;

/** Java's `key.hashCode()`. Every anonymous request asks about the same key, so the last answer is kept. */
export function keyHashOf(key: string): number {
  Assert.hasLength(key, 'A key is required: the one that the matching provider was given');
  if (key === lastKey) return lastHash;
  let hash = 0;
  for (let index = 0; index < key.length; index++) hash = (Math.imul(hash, 31) + key.charCodeAt(index)) | 0;
  lastKey = key;
  return (lastHash = hash);
}
