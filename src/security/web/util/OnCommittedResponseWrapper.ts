import type { Awaitable } from '../../../lang/Awaitable.js';
import { isPromise } from '../../../lang/internal/awaitables.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { HttpServletResponseWrapper } from '../../../servlet/http/HttpServletResponseWrapper.js';

/**
 * Calls `onResponseCommitted` once, while headers can still be set: before `sendError`, and otherwise as the response commits,
 * which unlike in Spring includes the end of the request.
 */
export abstract class OnCommittedResponseWrapper extends HttpServletResponseWrapper {
  #disabled = false;
  #work: Awaitable<void> = undefined;

  constructor(response: HttpServletResponse) {
    super(response);
    response.beforeCommit(() => {
      this.#notify();
      return this.#work;
    });
  }

  /** Nothing is sent until it has settled. `sendError` cannot wait, so set headers before the first `await`. */
  protected abstract onResponseCommitted(): Awaitable<void>;

  protected disableOnResponseCommitted(): void {
    this.#disabled = true;
  }

  protected isDisableOnResponseCommitted(): boolean {
    return this.#disabled;
  }

  override sendError(status: number, message?: string | null): void {
    this.#notify();
    super.sendError(status, message);
  }

  #notify(): void {
    if (this.#disabled) return;
    this.#disabled = true;
    this.#work = this.onResponseCommitted();
    // The commit reports a failure, but may be a while in coming.
    if (isPromise(this.#work)) this.#work.then(undefined, () => undefined);
  }
}
