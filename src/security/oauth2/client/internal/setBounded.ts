/** Sets the entry as the newest, and drops the oldest beyond the limit. Says whether one was dropped. */
export function setBounded<V>(map: Map<string, V>, key: string, value: V, limit: number): boolean {
  map.delete(key);
  map.set(key, value);
  return map.size > limit && map.delete(map.keys().next().value as string);
}
