import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { RequestMatcher } from './RequestMatcher.js';

/** Matches every request. */
@Implements(RequestMatcher)
export class AnyRequestMatcher implements RequestMatcher {
  static readonly INSTANCE: RequestMatcher = new AnyRequestMatcher();

  private constructor() {}

  matches(_request: HttpServletRequest): boolean {
    return true;
  }

  equals(other: unknown): boolean {
    return other instanceof AnyRequestMatcher;
  }

  toString(): string {
    return 'any request';
  }
}
