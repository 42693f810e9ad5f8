import { Implements } from '../../../../lang/Implements.js';
import { DeferredSecurityContext } from '../../../core/context/DeferredSecurityContext.js';
import type { SecurityContext } from '../../../core/context/SecurityContext.js';
import type { SecurityContextHolderStrategy } from '../../../core/context/SecurityContextHolderStrategy.js';

/** Reads the stored context when it is first wanted, and makes an empty one if there is none. */
@Implements(DeferredSecurityContext)
export class LazyContext<S> implements DeferredSecurityContext {
  readonly #read: (source: S) => SecurityContext | null;
  readonly #source: S;
  readonly #strategy: SecurityContextHolderStrategy;
  #context: SecurityContext | null = null;
  #generated = false;

  constructor(read: (source: S) => SecurityContext | null, source: S, strategy: SecurityContextHolderStrategy) {
    this.#read = read;
    this.#source = source;
    this.#strategy = strategy;
  }

  get(): SecurityContext {
    if (this.#context !== null) return this.#context;
    const stored = this.#read(this.#source);
    this.#generated = stored == null;
    return (this.#context = stored ?? this.#strategy.createEmptyContext());
  }

  isGenerated(): boolean {
    this.get();
    return this.#generated;
  }
}
