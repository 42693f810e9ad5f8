/** A promise that tells when anyone asks for its outcome, and is never an unhandled rejection. `await` calls `then` on a subclass. */
export class WatchedPromise<T> extends Promise<T> {
  #onAsked: (() => void) | undefined;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  static over<T>(work: Promise<T>, onAsked: () => void): Promise<T> {
    const watched = new WatchedPromise<T>((resolve) => resolve(work));
    watched.catch(() => undefined);
    watched.#onAsked = onAsked;
    return watched;
  }

  override then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#onAsked?.();
    return super.then(onFulfilled, onRejected);
  }
}
