import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import { HeaderWriter } from '../../header/HeaderWriter.js';
import { LogoutHandler } from './LogoutHandler.js';

/** Writes headers on logout, such as Clear-Site-Data. */
@Implements(LogoutHandler)
export class HeaderWriterLogoutHandler implements LogoutHandler {
  readonly #headerWriter: HeaderWriter;

  constructor(headerWriter: Lambda<HeaderWriter, 'writeHeaders'>) {
    this.#headerWriter = HeaderWriter.of(headerWriter);
  }

  logout(request: HttpServletRequest, response: HttpServletResponse, _authentication: Authentication | null): Awaitable<void> {
    return this.#headerWriter.writeHeaders(request, response);
  }
}
