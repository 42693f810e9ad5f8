import {
  type Authentication,
  type HttpServletRequest,
  type HttpServletResponse,
  Implements,
  LogFactory,
  LogoutHandler,
} from 'vernal';

/** One of the LogoutFilter's handlers. */
@Implements(LogoutHandler)
export class FarewellHandler implements LogoutHandler {
  readonly #logger = LogFactory.getLog('com.example.FarewellHandler');

  logout(_request: HttpServletRequest, _response: HttpServletResponse, authentication: Authentication | null): void {
    if (authentication) this.#logger.info(`${authentication.getName()} signed out`);
  }
}
