/** What a hook that may block returns: an implementation may be plain or `async`, and callers `await` it. */
export type Awaitable<T> = T | Promise<T>;
