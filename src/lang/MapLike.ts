/** An argument that is a `Map` in Java: a Map, or a plain object. */
export type MapLike<V> = ReadonlyMap<string, V> | Readonly<Record<string, V>>;
