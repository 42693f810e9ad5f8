import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../core/Authentication.js';
import { LogoutHandler } from '../authentication/logout/LogoutHandler.js';
import type { CsrfTokenRepository } from './CsrfTokenRepository.js';

/** Drops the CSRF token at logout. */
@Implements(LogoutHandler)
export class CsrfLogoutHandler implements LogoutHandler {
  readonly #repository: CsrfTokenRepository;

  constructor(tokenRepository: CsrfTokenRepository) {
    Assert.notNull(tokenRepository, 'CsrfLogoutHandler needs a CsrfTokenRepository');
    this.#repository = tokenRepository;
  }

  logout(request: HttpServletRequest, response: HttpServletResponse, _authentication: Authentication | null): Awaitable<void> {
    return this.#repository.saveToken(null, request, response);
  }
}
