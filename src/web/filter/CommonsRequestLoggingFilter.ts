import type { Awaitable } from '../../lang/Awaitable.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import { AbstractRequestLoggingFilter } from './AbstractRequestLoggingFilter.js';

/** Logs each request at debug level. */
export class CommonsRequestLoggingFilter extends AbstractRequestLoggingFilter {
  protected override shouldLog(_request: HttpServletRequest): boolean {
    return this.logger.isDebugEnabled();
  }

  protected beforeRequest(_request: HttpServletRequest, message: string): Awaitable<void> {
    this.logger.debug(message);
  }

  protected afterRequest(_request: HttpServletRequest, message: string): Awaitable<void> {
    this.logger.debug(message);
  }
}
