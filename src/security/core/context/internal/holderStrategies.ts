import { Assert } from '../../../../lang/Assert.js';
import { IllegalStateException } from '../../../../lang/Exceptions.js';
import type { Supplier } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { RequestScope } from '../../../../lang/internal/RequestScope.js';
import type { Authentication } from '../../Authentication.js';
import type { SecurityContext } from '../SecurityContext.js';
import { SecurityContextHolderStrategy } from '../SecurityContextHolderStrategy.js';
import { SecurityContextImpl } from '../SecurityContextImpl.js';
import { requireContext } from './deferredContexts.js';

type Slot = SecurityContext | Supplier<SecurityContext> | null;

function noScope(): IllegalStateException {
  return new IllegalStateException(
    'The security context cannot be set here: a server is running, and this code belongs to no request. ' +
      'Wrap the work in SecurityContextHolder.runAs(authentication, action), or bind a callback to its request ' +
      'with AsyncResource.bind().',
  );
}

/** What is read outside any scope. A user set on it would be lost without a word, so that is refused. */
class UnscopedSecurityContext extends SecurityContextImpl {
  override setAuthentication(authentication: Authentication | null): void {
    if (authentication != null) throw noScope();
  }
}

/** The default strategy: a context for each request. */
@Implements(SecurityContextHolderStrategy)
export class RequestScopeStrategy implements SecurityContextHolderStrategy {
  clearContext(): void {
    const scope = RequestScope.current();
    if (scope) scope.securityContext = null;
  }

  getContext(): SecurityContext {
    const held = this.#held();
    return typeof held === 'function' ? requireContext(held()) : held;
  }

  getDeferredContext(): Supplier<SecurityContext> {
    const held = this.#held();
    return typeof held === 'function' ? () => requireContext(held()) : () => held;
  }

  setContext(context: SecurityContext): void {
    this.#hold(requireContext(context));
  }

  setDeferredContext(deferredContext: Supplier<SecurityContext>): void {
    Assert.isTrue(typeof deferredContext === 'function', 'A deferred context must be a function, such as () => deferred.get()');
    this.#hold(deferredContext);
  }

  createEmptyContext(): SecurityContext {
    return new SecurityContextImpl();
  }

  #held(): NonNullable<Slot> {
    const scope = RequestScope.current();
    if (!scope) return new UnscopedSecurityContext();
    return (scope.securityContext ??= this.createEmptyContext()) as NonNullable<Slot>;
  }

  #hold(value: Slot): void {
    const scope = RequestScope.current();
    if (!scope) throw noScope();
    scope.securityContext = value;
  }
}

/** One context for the whole process. */
@Implements(SecurityContextHolderStrategy)
export class GlobalStrategy implements SecurityContextHolderStrategy {
  #context: SecurityContext | null = null;

  clearContext(): void {
    this.#context = null;
  }

  getContext(): SecurityContext {
    return (this.#context ??= this.createEmptyContext());
  }

  setContext(context: SecurityContext): void {
    this.#context = requireContext(context);
  }

  createEmptyContext(): SecurityContext {
    return new SecurityContextImpl();
  }
}
