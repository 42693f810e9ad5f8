import type { Supplier } from '../../../lang/Functions.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { SecurityContext } from './SecurityContext.js';

/** Where SecurityContextHolder keeps the current context. Every method must answer at once. */
@Interface({ methods: ['clearContext', 'getContext', 'setContext', 'createEmptyContext'], byShape: true })
export abstract class SecurityContextHolderStrategy {
  abstract clearContext(): void;
  /** Never null: an empty context is made if there is none. */
  abstract getContext(): SecurityContext;
  /** By default, a function that calls `getContext`. */
  getDeferredContext?(): Supplier<SecurityContext>;
  abstract setContext(context: SecurityContext): void;
  /** By default the context is loaded at once, and passed to `setContext`. */
  setDeferredContext?(deferredContext: Supplier<SecurityContext>): void;
  abstract createEmptyContext(): SecurityContext;
}
