import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Supplier } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { CsrfToken } from './CsrfToken.js';
import { CsrfTokenRequestHandler } from './CsrfTokenRequestHandler.js';
import { LazyCsrfToken } from './internal/LazyCsrfToken.js';
import { sentTokenValue } from './internal/tokenValues.js';

// Read once, since a class's name is a call into the engine.
const TOKEN = CsrfToken.name;

/** Offers the raw token as a request attribute, and expects it back in a header or parameter. */
@Implements(CsrfTokenRequestHandler)
export class CsrfTokenRequestAttributeHandler implements CsrfTokenRequestHandler {
  #attribute: string | null = '_csrf';

  /** `_csrf` by default. With null it is the token's parameter name, and so the token is loaded on every request. */
  setCsrfRequestAttributeName(name: string | null): void {
    this.#attribute = name;
  }

  handle(request: HttpServletRequest, _response: HttpServletResponse, csrfToken: Supplier<CsrfToken>): Awaitable<void> {
    const token = new LazyCsrfToken(csrfToken);
    request.setAttribute(TOKEN, token);
    request.setAttribute(this.#attribute ?? token.getParameterName(), token);
  }

  resolveCsrfTokenValue(request: HttpServletRequest, csrfToken: CsrfToken): Awaitable<string | null> {
    return sentTokenValue(request, csrfToken);
  }
}
