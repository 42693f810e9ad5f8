import type { Awaitable } from '../../../../lang/Awaitable.js';
import { StringUtils } from '../../../../lang/StringUtils.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { CsrfToken } from '../CsrfToken.js';
import { XorCsrfTokenRequestAttributeHandler } from '../XorCsrfTokenRequestAttributeHandler.js';

/** Sends the cookie with the first response. A script returns its raw value in the header; a form returns the masked one. */
export class SpaCsrfTokenRequestHandler extends XorCsrfTokenRequestAttributeHandler {
  constructor() {
    super();
    this.setCsrfRequestAttributeName(null);
  }

  override resolveCsrfTokenValue(request: HttpServletRequest, csrfToken: CsrfToken): Awaitable<string | null> {
    const header = request.getHeader(csrfToken.getHeaderName());
    return StringUtils.hasText(header) ? header : super.resolveCsrfTokenValue(request, csrfToken);
  }
}
