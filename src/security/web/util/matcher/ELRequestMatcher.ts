import { requireSync } from '../../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { Expression } from '../../../expression/internal/Expression.js';
import { IpAddressMatcher } from './IpAddressMatcher.js';
import { RequestMatcher } from './RequestMatcher.js';

class Checks {
  readonly #request: HttpServletRequest;

  constructor(request: HttpServletRequest) {
    this.#request = request;
  }

  hasIpAddress(ipAddress: string): boolean {
    return new IpAddressMatcher(ipAddress).matches(this.#request);
  }

  hasHeader(name: string, part: string): boolean {
    const value = this.#request.getHeader(name);
    return value !== null && value.trim() !== '' && value.includes(part);
  }
}

/** Matches by an expression of `hasIpAddress('10.0.0.0/8')` and `hasHeader('Name', 'part of its value')`. */
export class ELRequestMatcher extends RequestMatcher {
  readonly #expression: Expression;

  constructor(expression: string) {
    super();
    this.#expression = new Expression(expression);
    this.#expression.checkAgainst(Checks.prototype);
  }

  matches(request: HttpServletRequest): boolean {
    return requireSync(this.#expression.test({ root: new Checks(request) }), this, 'matches');
  }

  override toString(): string {
    return `EL [el="${this.#expression.getExpressionString()}"]`;
  }
}
