import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen, inTurn, isPromise } from '../../../lang/internal/awaitables.js';
import { flatten } from '../../../lang/internal/collections.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { DeferredSecurityContext } from '../../core/context/DeferredSecurityContext.js';
import type { SecurityContext } from '../../core/context/SecurityContext.js';
import type { HttpRequestResponseHolder } from './HttpRequestResponseHolder.js';
import { checkContextRepository, contextOf, deferredContextOf } from './internal/loading.js';
import { SecurityContextRepository } from './SecurityContextRepository.js';

/** Saves to every delegate, and loads from the first that has a context. */
@Implements(SecurityContextRepository)
export class DelegatingSecurityContextRepository implements SecurityContextRepository {
  readonly #delegates: readonly SecurityContextRepository[];

  constructor(...delegates: (SecurityContextRepository | Iterable<SecurityContextRepository>)[]) {
    this.#delegates = flatten<SecurityContextRepository>(delegates).map(checkContextRepository);
    Assert.notEmpty(this.#delegates, 'DelegatingSecurityContextRepository needs at least one delegate');
  }

  /** @deprecated Use `loadDeferredContext`. */
  loadContext(holder: HttpRequestResponseHolder): Awaitable<SecurityContext> {
    const found: SecurityContext[] = [];
    // Every delegate loads, since each may note what it must later compare with.
    const loading = inTurn(this.#delegates, (delegate) =>
      andThen(contextOf(delegate, holder), (context) =>
        andThen(delegate.containsContext(holder.getRequest()), (contained) => {
          if (found.length === 0 || contained) found.push(context);
        }),
      ),
    );
    return andThen(loading, () => found.at(-1) as SecurityContext);
  }

  loadDeferredContext(request: HttpServletRequest): Awaitable<DeferredSecurityContext> {
    return this.#loadFrom(0, null, request);
  }

  saveContext(context: SecurityContext, request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    return inTurn(this.#delegates, (delegate) => delegate.saveContext(context, request, response));
  }

  containsContext(request: HttpServletRequest): Awaitable<boolean> {
    const search = (index: number): Awaitable<boolean> =>
      index < this.#delegates.length &&
      andThen(
        (this.#delegates[index] as SecurityContextRepository).containsContext(request),
        (found) => found || search(index + 1),
      );
    return search(0);
  }

  #loadFrom(
    index: number,
    earlier: DeferredSecurityContext | null,
    request: HttpServletRequest,
  ): Awaitable<DeferredSecurityContext> {
    const delegate = this.#delegates[index];
    if (delegate === undefined) return earlier as DeferredSecurityContext;
    const deferred = deferredContextOf(delegate, request);
    if (isPromise(deferred)) return this.#loadAfter(deferred, index, earlier, request);
    return this.#loadFrom(index + 1, earlier ? new FirstStored(earlier, deferred) : deferred, request);
  }

  async #loadAfter(
    pending: Promise<DeferredSecurityContext>,
    index: number,
    earlier: DeferredSecurityContext | null,
    request: HttpServletRequest,
  ): Promise<DeferredSecurityContext> {
    const deferred = await pending;
    return this.#loadFrom(index + 1, earlier ? new FirstStored(earlier, deferred) : deferred, request);
  }
}

@Implements(DeferredSecurityContext)
class FirstStored implements DeferredSecurityContext {
  readonly #first: DeferredSecurityContext;
  readonly #second: DeferredSecurityContext;

  constructor(first: DeferredSecurityContext, second: DeferredSecurityContext) {
    this.#first = first;
    this.#second = second;
  }

  get(): SecurityContext {
    return this.#first.isGenerated() ? this.#second.get() : this.#first.get();
  }

  isGenerated(): boolean {
    return this.#first.isGenerated() && this.#second.isGenerated();
  }
}
