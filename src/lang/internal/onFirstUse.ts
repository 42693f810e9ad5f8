import { createRequire } from 'node:module';

/** A CommonJS library that few applications need, loaded when it is first asked for: each costs start-up time. */
export function onFirstUse<T>(name: string): () => T {
  let library: T | undefined;
  return () => (library ??= createRequire(import.meta.url)(name) as T);
}
