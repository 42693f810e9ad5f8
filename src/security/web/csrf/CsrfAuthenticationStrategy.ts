import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen } from '../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../core/Authentication.js';
import { SessionAuthenticationStrategy } from '../authentication/session/SessionAuthenticationStrategy.js';
import { TOKEN_RENEWED } from '../internal/loginMarks.js';
import type { CsrfTokenRepository } from './CsrfTokenRepository.js';
import { CsrfTokenRequestHandler } from './CsrfTokenRequestHandler.js';
import { deferredTokenOf } from './internal/RepositoryToken.js';
import { XorCsrfTokenRequestAttributeHandler } from './XorCsrfTokenRequestAttributeHandler.js';

/** Drops the CSRF token at login, so that one learnt beforehand is of no use afterwards. */
@Implements(SessionAuthenticationStrategy)
export class CsrfAuthenticationStrategy implements SessionAuthenticationStrategy {
  readonly #repository: CsrfTokenRepository;
  #requestHandler: CsrfTokenRequestHandler = new XorCsrfTokenRequestAttributeHandler();

  constructor(tokenRepository: CsrfTokenRepository) {
    Assert.notNull(tokenRepository, 'CsrfAuthenticationStrategy needs a CsrfTokenRepository');
    this.#repository = tokenRepository;
  }

  setRequestHandler(handler: Lambda<CsrfTokenRequestHandler, 'handle'>): void {
    this.#requestHandler = CsrfTokenRequestHandler.of(handler);
  }

  onAuthentication(_authentication: Authentication, request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    // A stateless chain comes here on every request, nearly always without a token, so that case makes no promise.
    return andThen(this.#repository.loadToken(request), (token) => (token == null ? undefined : this.#renew(request, response)));
  }

  #renew(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    request.setAttribute(TOKEN_RENEWED, true);
    const dropped = this.#repository.saveToken(null, request, response);
    const next = andThen(dropped, () => deferredTokenOf(this.#repository, request, response));
    return andThen(next, (deferred) => this.#requestHandler.handle(request, response, () => deferred.get()));
  }
}
