import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { HeaderWriter } from '../HeaderWriter.js';
import { checkPolicy, setIfAbsent } from '../internal/headerValues.js';

/** Writes `Permissions-Policy` once it has a policy, unless the header is set. */
@Implements(HeaderWriter)
export class PermissionsPolicyHeaderWriter implements HeaderWriter {
  #policy: string | null = null;

  constructor(policy?: string) {
    if (policy !== undefined) this.setPolicy(policy);
  }

  setPolicy(policy: string): void {
    this.#policy = checkPolicy(policy, 'Permissions-Policy');
  }

  writeHeaders(_request: HttpServletRequest, response: HttpServletResponse): void {
    setIfAbsent(response, 'Permissions-Policy', this.#policy);
  }

  toString(): string {
    return `PermissionsPolicyHeaderWriter [${this.#policy}]`;
  }
}
