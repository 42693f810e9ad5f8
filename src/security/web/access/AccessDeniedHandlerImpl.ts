import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import type { Log } from '../../../lang/Log.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AccessDeniedException } from '../../access/AccessDeniedException.js';
import { forwardTo } from '../internal/forwardTo.js';
import { WebAttributes } from '../WebAttributes.js';
import { AccessDeniedHandler } from './AccessDeniedHandler.js';

/** Sends a 403 error or, given an error page, forwards there with that status. */
@Implements(AccessDeniedHandler)
export class AccessDeniedHandlerImpl implements AccessDeniedHandler {
  protected static readonly logger: Log = LogFactory.getLog('vernal.security.web.access.AccessDeniedHandlerImpl');
  #errorPage: string | null = null;

  handle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    accessDeniedException: AccessDeniedException,
  ): Awaitable<void> {
    if (response.isCommitted()) return AccessDeniedHandlerImpl.logger.trace('Cannot answer 403: the response is committed');
    if (this.#errorPage === null) return response.sendError(HttpServletResponse.SC_FORBIDDEN, 'Forbidden');
    request.setAttribute(WebAttributes.ACCESS_DENIED_403, accessDeniedException);
    response.setStatus(HttpServletResponse.SC_FORBIDDEN);
    return forwardTo(this.#errorPage, request, response);
  }

  /** A path within the application. The page finds the exception in the attribute `WebAttributes.ACCESS_DENIED_403`. */
  setErrorPage(errorPage: string | null): void {
    Assert.isTrue(
      errorPage === null || errorPage.startsWith('/'),
      `The access-denied page must start with "/", but is "${errorPage}"`,
    );
    this.#errorPage = errorPage;
  }
}
