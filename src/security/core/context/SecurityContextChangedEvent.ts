import { ApplicationEvent } from '../../../context/ApplicationEvent.js';
import type { Supplier } from '../../../lang/Functions.js';
import type { SecurityContext } from './SecurityContext.js';
import { SecurityContextHolder } from './SecurityContextHolder.js';

type Source = SecurityContext | Supplier<SecurityContext | null> | null;

const supplierOf = (source: Source): Supplier<SecurityContext | null> => (typeof source === 'function' ? source : () => source);

/** Tells that the holder's context was replaced or cleared. Reading either context loads it, if it was deferred. */
export class SecurityContextChangedEvent extends ApplicationEvent {
  /** The new context of an event that reports a clearing. */
  static readonly NO_CONTEXT: Supplier<SecurityContext | null> = () => null;

  readonly #oldContext: Supplier<SecurityContext | null>;
  readonly #newContext: Supplier<SecurityContext | null>;

  constructor(
    oldContext: SecurityContext | Supplier<SecurityContext | null> | null,
    newContext: SecurityContext | Supplier<SecurityContext | null> | null,
  ) {
    super(SecurityContextHolder);
    this.#oldContext = supplierOf(oldContext);
    this.#newContext = supplierOf(newContext ?? SecurityContextChangedEvent.NO_CONTEXT);
  }

  getOldContext(): SecurityContext | null {
    return this.#oldContext();
  }

  getNewContext(): SecurityContext | null {
    return this.#newContext();
  }

  /** Answers without loading either context. */
  isCleared(): boolean {
    return this.#newContext === SecurityContextChangedEvent.NO_CONTEXT;
  }
}
