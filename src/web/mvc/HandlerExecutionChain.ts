import type { HandlerInterceptor } from './HandlerInterceptor.js';

/** A handler, and the interceptors that apply to this request. */
export class HandlerExecutionChain {
  readonly #handler: object;
  readonly #interceptors: HandlerInterceptor[];

  constructor(handler: object, interceptors: readonly HandlerInterceptor[] = []) {
    this.#handler = handler;
    this.#interceptors = interceptors.slice();
  }

  /** A HandlerMethod or an HttpRequestHandler. */
  getHandler(): object {
    return this.#handler;
  }

  addInterceptor(interceptor: HandlerInterceptor): void {
    this.#interceptors.push(interceptor);
  }

  getInterceptorList(): readonly HandlerInterceptor[] {
    return this.#interceptors;
  }
}
