import type { Awaitable } from '../../lang/Awaitable.js';
import { isPromise } from '../../lang/internal/awaitables.js';
import { toError } from '../../lang/internal/causesOf.js';
import { RequestScope } from '../../lang/internal/RequestScope.js';
import { logger } from './logger.js';

/**
 * The hooks of `beforeCommit`. They run in a copy of the request's scope, which shows them the user as at the commit, and tells
 * their calls from the application's, even after an await.
 */
export class CommitHooks {
  /** Set while a hook is awaited. It never rejects. */
  pending: Promise<void> | null = null;
  failure: Error | null = null;
  readonly #waiting: (() => Awaitable<void>)[] = [];
  #scope: RequestScope | null = null;

  add(hook: () => Awaitable<void>): void {
    this.#waiting.push(hook);
  }

  get running(): boolean {
    return this.#scope !== null;
  }

  /** Whether the caller is one of the hooks. */
  isCaller(): boolean {
    return this.#scope !== null && RequestScope.current() === this.#scope;
  }

  /** Runs those that have not run yet. */
  run(): Promise<void> | null {
    // A hook that commits, as by a forward, must not wait for itself.
    if (this.isCaller()) return null;
    if (this.#scope !== null || this.#waiting.length === 0) return this.pending;
    this.#scope = RequestScope.current()?.copy() ?? new RequestScope();
    return (this.pending = RequestScope.run(() => this.#runRest(), this.#scope));
  }

  #runRest(): Promise<void> | null {
    for (let hook = this.#waiting.pop(); hook !== undefined; hook = this.#waiting.pop()) {
      try {
        const result = hook();
        if (isPromise(result)) return this.#resume(result);
      } catch (failure) {
        this.#fail(failure);
      }
    }
    this.#scope = this.pending = null;
    return null;
  }

  async #resume(hook: Promise<void>): Promise<void> {
    try {
      await hook;
    } catch (failure) {
      this.#fail(failure);
    }
    await this.#runRest();
  }

  #fail(failure: unknown): void {
    logger.error('A beforeCommit hook failed, so the response is withheld', failure);
    this.failure ??= toError(failure);
  }
}
