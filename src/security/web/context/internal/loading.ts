import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { andThen } from '../../../../lang/internal/awaitables.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { DeferredSecurityContext } from '../../../core/context/DeferredSecurityContext.js';
import type { SecurityContext } from '../../../core/context/SecurityContext.js';
import { SecurityContextHolder } from '../../../core/context/SecurityContextHolder.js';
import { HttpRequestResponseHolder } from '../HttpRequestResponseHolder.js';
import type { SecurityContextRepository } from '../SecurityContextRepository.js';
import { LazyContext } from './LazyContext.js';

/** The request attribute that holds what was loaded for SecurityContextPersistenceFilter, while that filter is at work. */
export const LOADED_CONTEXTS = 'vernal.security.web.context.LOADED_CONTEXTS';

export function checkContextRepository(repository: SecurityContextRepository): SecurityContextRepository {
  Assert.isTrue(
    typeof (repository?.loadDeferredContext ?? repository?.loadContext) === 'function',
    () => `A SecurityContextRepository needs loadDeferredContext() or loadContext(), but got ${describeType(repository)}`,
  );
  return repository;
}

/** `loadDeferredContext`, or its default. That cannot be put off, since `loadContext` may return a promise. */
export function deferredContextOf(
  repository: SecurityContextRepository,
  request: HttpServletRequest,
): Awaitable<DeferredSecurityContext> {
  if (repository.loadDeferredContext) return repository.loadDeferredContext(request);
  return andThen(
    repository.loadContext?.(new HttpRequestResponseHolder(request, null)) ?? null,
    (context) => new LazyContext((loaded) => loaded, context, SecurityContextHolder.getContextHolderStrategy()),
  );
}

/** `loadContext`, or its default. */
export function contextOf(repository: SecurityContextRepository, holder: HttpRequestResponseHolder): Awaitable<SecurityContext> {
  if (repository.loadContext) return repository.loadContext(holder);
  return andThen(deferredContextOf(repository, holder.getRequest()), (deferred) => deferred.get());
}
