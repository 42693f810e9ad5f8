import { Assert } from '../../../../lang/Assert.js';
import { IllegalArgumentException } from '../../../../lang/Exceptions.js';
import type { Supplier } from '../../../../lang/Functions.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import type { DeferredSecurityContext } from '../DeferredSecurityContext.js';
import type { SecurityContext } from '../SecurityContext.js';
import type { SecurityContextHolderStrategy } from '../SecurityContextHolderStrategy.js';

/** `strategy.getDeferredContext()`, with its default. */
export function getDeferredContext(strategy: SecurityContextHolderStrategy): Supplier<SecurityContext> {
  return strategy.getDeferredContext ? strategy.getDeferredContext() : () => strategy.getContext();
}

/** `strategy.setDeferredContext(deferred)`, with its default. A strategy is always handed a plain function. */
export function setDeferredContext(
  strategy: SecurityContextHolderStrategy,
  deferred: Supplier<SecurityContext> | DeferredSecurityContext,
): void {
  Assert.notNull(deferred, 'A deferred context is required; to remove the context, call clearContext()');
  const supplier = typeof deferred === 'function' ? deferred : () => deferred.get();
  if (strategy.setDeferredContext) strategy.setDeferredContext(supplier);
  else strategy.setContext(supplier());
}

/** The value, if it is a context. */
export function requireContext(context: SecurityContext): SecurityContext {
  if (typeof context?.getAuthentication === 'function') return context;
  throw new IllegalArgumentException(
    `Expected a SecurityContext, but got ${describeType(context)}. Make one with createEmptyContext(), or call clearContext().`,
  );
}
