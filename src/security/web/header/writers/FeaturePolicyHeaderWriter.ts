import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { HeaderWriter } from '../HeaderWriter.js';
import { checkPolicy, setIfAbsent } from '../internal/headerValues.js';

/** Writes `Feature-Policy`, unless it is set. Browsers have replaced it with `Permissions-Policy`. */
@Implements(HeaderWriter)
export class FeaturePolicyHeaderWriter implements HeaderWriter {
  #policy = '';

  constructor(policyDirectives: string) {
    this.setPolicyDirectives(policyDirectives);
  }

  writeHeaders(_request: HttpServletRequest, response: HttpServletResponse): void {
    setIfAbsent(response, 'Feature-Policy', this.#policy);
  }

  setPolicyDirectives(policyDirectives: string): void {
    this.#policy = checkPolicy(policyDirectives, 'Feature-Policy');
  }

  toString(): string {
    return `FeaturePolicyHeaderWriter [${this.#policy}]`;
  }
}
