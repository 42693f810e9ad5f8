import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Supplier } from '../../../lang/Functions.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { CsrfToken } from './CsrfToken.js';
import { CsrfTokenRequestAttributeHandler } from './CsrfTokenRequestAttributeHandler.js';
import { DefaultCsrfToken } from './DefaultCsrfToken.js';
import { maskToken, sentTokenValue, unmaskToken } from './internal/tokenValues.js';

/** The default handler. It masks the token afresh for each request, so that compression cannot reveal it (BREACH). */
export class XorCsrfTokenRequestAttributeHandler extends CsrfTokenRequestAttributeHandler {
  override handle(request: HttpServletRequest, response: HttpServletResponse, csrfToken: Supplier<CsrfToken>): Awaitable<void> {
    return super.handle(request, response, () => {
      const raw = csrfToken();
      return new DefaultCsrfToken(raw.getHeaderName(), raw.getParameterName(), maskToken(raw.getToken()));
    });
  }

  /** Null for a value that is not a masked token, such as the raw one. */
  override resolveCsrfTokenValue(request: HttpServletRequest, csrfToken: CsrfToken): Awaitable<string | null> {
    return unmaskToken(sentTokenValue(request, csrfToken), csrfToken.getToken());
  }
}
