import type { Awaitable } from '../../lang/Awaitable.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import { AbstractRequestLoggingFilter } from './AbstractRequestLoggingFilter.js';

/** Writes each request to the ServletContext's log. */
export class ServletContextRequestLoggingFilter extends AbstractRequestLoggingFilter {
  protected beforeRequest(_request: HttpServletRequest, message: string): Awaitable<void> {
    this.getServletContext().log(message);
  }

  protected afterRequest(_request: HttpServletRequest, message: string): Awaitable<void> {
    this.getServletContext().log(message);
  }
}
