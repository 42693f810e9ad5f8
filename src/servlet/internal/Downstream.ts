const ignore = (): void => undefined;

/**
 * What `chain.doFilter` returns when the rest of the chain is still at work. It acts as a promise, and also tells whether
 * anyone waited for it, which a native promise cannot.
 */
export class Downstream implements Promise<void> {
  readonly work: Promise<void>;
  awaited = false;
  settled = false;
  #watched = false;

  constructor(work: Promise<void>) {
    this.work = work instanceof Downstream ? work.work : Promise.resolve(work);
    if (work instanceof Downstream) work.awaited = true;
  }

  /** Starts to keep `settled`, and keeps a failure from counting as unhandled. Put off, since most filters only return this. */
  watch(): void {
    if (this.#watched) return;
    this.#watched = true;
    const settle = (): void => void (this.settled = true);
    this.work.then(settle, settle);
  }

  then<A = void, B = never>(
    onDone?: ((value: void) => A | PromiseLike<A>) | null,
    onFailed?: ((failure: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.awaited = true;
    this.watch();
    return this.#handled(this.work.then(onDone, onFailed));
  }

  catch<B = never>(onFailed?: ((failure: unknown) => B | PromiseLike<B>) | null): Promise<void | B> {
    return this.then(undefined, onFailed);
  }

  finally(cleanUp?: (() => void) | null): Promise<void> {
    this.awaited = true;
    this.watch();
    return this.#handled(this.work.finally(cleanUp));
  }

  get [Symbol.toStringTag](): string {
    return 'Promise';
  }

  /** A filter may drop what `then` gives it, and an unhandled rejection would end the process. */
  #handled<T>(derived: Promise<T>): Promise<T> {
    derived.catch(ignore);
    return derived;
  }
}

// So that a filter's `result instanceof Promise` holds.
Object.setPrototypeOf(Downstream.prototype, Promise.prototype);
