import type { Awaitable } from '../../lang/Awaitable.js';

export const KEEP_CONFIG = Symbol('keepConfig');

/** How everything of ours calls `init` on a filter or servlet, so that an override of Java's `init()` finds its config. */
export function initialise<C>(component: { init?(config: C): Awaitable<void> }, config: C): Awaitable<void> {
  (component as { [KEEP_CONFIG]?(config: C): void })[KEEP_CONFIG]?.(config);
  return component.init?.(config);
}
