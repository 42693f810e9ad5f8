import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';
import { RequestMatcher } from '../../../../../web/util/matcher/RequestMatcher.js';

/** Matches one URL within the application, with its query. */
export class ExactUrlRequestMatcher extends RequestMatcher {
  readonly #url: string;

  constructor(url: string) {
    super();
    this.#url = url;
  }

  matches(request: HttpServletRequest): boolean {
    const uri = request.getRequestURI();
    const query = request.getQueryString();
    return (query === null ? uri : `${uri}?${query}`) === request.getContextPath() + this.#url;
  }

  override toString(): string {
    return `ExactUrl [${this.#url}]`;
  }
}
