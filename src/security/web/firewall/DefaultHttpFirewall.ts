import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { FirewalledRequest } from './FirewalledRequest.js';
import { HttpFirewall } from './HttpFirewall.js';
import { FirewalledResponse } from './internal/FirewalledResponse.js';
import { StrippedRequest } from './internal/StrippedRequest.js';
import { requireNormalized } from './internal/UrlRules.js';
import { RequestRejectedException } from './RequestRejectedException.js';

/**
 * A lenient firewall, and despite its name not the default: prefer StrictHttpFirewall. It hides path parameters and repeated
 * slashes from the servlet path and path info, and refuses only dot segments in those, and encoded slashes.
 */
@Implements(HttpFirewall)
export class DefaultHttpFirewall implements HttpFirewall {
  #allowUrlEncodedSlash = false;

  getFirewalledRequest(request: HttpServletRequest): FirewalledRequest {
    const stripped = new StrippedRequest(request);
    requireNormalized(stripped.getServletPath(), stripped.getPathInfo());
    if (!this.#allowUrlEncodedSlash && /%2f/i.test(stripped.getRequestURI())) {
      throw new RequestRejectedException(
        'The path contains an encoded slash. To allow it, call setAllowUrlEncodedSlash(true) on the DefaultHttpFirewall.',
      );
    }
    return stripped;
  }

  getFirewalledResponse(response: HttpServletResponse): HttpServletResponse {
    return new FirewalledResponse(response);
  }

  @Takes(Boolean)
  setAllowUrlEncodedSlash(allow: boolean): void {
    this.#allowUrlEncodedSlash = allow;
  }
}
