import { Assert } from '../../../lang/Assert.js';
import type { Lambda, Supplier } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { flatten } from '../../../lang/internal/collections.js';
import { getDeferredContext, requireContext, setDeferredContext } from './internal/deferredContexts.js';
import { RequestScopeStrategy } from './internal/holderStrategies.js';
import type { SecurityContext } from './SecurityContext.js';
import { SecurityContextChangedEvent } from './SecurityContextChangedEvent.js';
import { SecurityContextChangedListener } from './SecurityContextChangedListener.js';
import { SecurityContextHolderStrategy } from './SecurityContextHolderStrategy.js';

type Listener = Lambda<SecurityContextChangedListener, 'securityContextChanged'>;

/** Tells listeners when the context is cleared, and when a newly set one is first read and proves to be another object. */
@Implements(SecurityContextHolderStrategy)
export class ListeningSecurityContextHolderStrategy implements SecurityContextHolderStrategy {
  readonly #delegate: SecurityContextHolderStrategy;
  readonly #listeners: readonly SecurityContextChangedListener[];

  constructor(...listeners: (Listener | Iterable<Listener>)[]);
  constructor(delegate: SecurityContextHolderStrategy, ...listeners: (Listener | Iterable<Listener>)[]);
  constructor(...given: (SecurityContextHolderStrategy | Listener | Iterable<Listener>)[]) {
    const [first, ...rest] = given;
    const delegated = first instanceof SecurityContextHolderStrategy;
    this.#delegate = delegated ? first : new RequestScopeStrategy();
    this.#listeners = flatten((delegated ? rest : given) as Listener[]).map((each) => SecurityContextChangedListener.of(each));
    Assert.notEmpty(this.#listeners, 'A listening strategy needs at least one listener');
  }

  clearContext(): void {
    const previous = getDeferredContext(this.#delegate);
    this.#delegate.clearContext();
    this.#publish(new SecurityContextChangedEvent(previous, SecurityContextChangedEvent.NO_CONTEXT));
  }

  getContext(): SecurityContext {
    return this.#delegate.getContext();
  }

  getDeferredContext(): Supplier<SecurityContext> {
    return getDeferredContext(this.#delegate);
  }

  setContext(context: SecurityContext): void {
    requireContext(context);
    this.setDeferredContext(() => context);
  }

  setDeferredContext(deferredContext: Supplier<SecurityContext>): void {
    let previous: Supplier<SecurityContext> | null = this.getDeferredContext();
    setDeferredContext(this.#delegate, () => {
      const context = deferredContext();
      const unreported = previous;
      previous = null;
      const replaced = unreported?.() ?? context;
      if (replaced !== context) this.#publish(new SecurityContextChangedEvent(replaced, context));
      return context;
    });
  }

  createEmptyContext(): SecurityContext {
    return this.#delegate.createEmptyContext();
  }

  #publish(event: SecurityContextChangedEvent): void {
    for (const listener of this.#listeners)
      requireSync(listener.securityContextChanged(event), listener, 'securityContextChanged');
  }
}
