import { Assert } from '../../../../lang/Assert.js';
import { Implements } from '../../../../lang/Implements.js';
import { DispatcherType } from '../../../../servlet/DispatcherType.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpMethod } from '../../../../web/http/HttpMethod.js';
import { RequestMatcher } from './RequestMatcher.js';

/** Matches one kind of dispatch and, if one is given, one method. */
@Implements(RequestMatcher)
export class DispatcherTypeRequestMatcher implements RequestMatcher {
  readonly #dispatcherType: DispatcherType;
  readonly #method: string | null;

  constructor(dispatcherType: DispatcherType, httpMethod: HttpMethod | null = null) {
    Assert.isInstanceOf(DispatcherType, dispatcherType, 'Pass a constant such as DispatcherType.ERROR');
    this.#dispatcherType = dispatcherType;
    this.#method = httpMethod?.name() ?? null;
  }

  matches(request: HttpServletRequest): boolean {
    return (
      request.getDispatcherType() === this.#dispatcherType && (this.#method === null || this.#method === request.getMethod())
    );
  }

  toString(): string {
    return `DispatcherType [${this.#dispatcherType}${this.#method === null ? '' : `, ${this.#method}`}]`;
  }
}
