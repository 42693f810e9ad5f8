import { randomUUID } from 'node:crypto';
import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { CsrfToken } from './CsrfToken.js';
import { CsrfTokenRepository } from './CsrfTokenRepository.js';
import { DefaultCsrfToken } from './DefaultCsrfToken.js';
import type { DeferredCsrfToken } from './DeferredCsrfToken.js';
import { RepositoryToken } from './internal/RepositoryToken.js';

/** Keeps the token in the HttpSession, which is created when a token is first read. The default repository. */
@Implements(CsrfTokenRepository)
export class HttpSessionCsrfTokenRepository implements CsrfTokenRepository {
  #parameterName = '_csrf';
  #headerName = 'X-CSRF-TOKEN';
  #attribute = 'org.springframework.security.web.csrf.HttpSessionCsrfTokenRepository.CSRF_TOKEN';

  generateToken(_request: HttpServletRequest): CsrfToken {
    return new DefaultCsrfToken(this.#headerName, this.#parameterName, randomUUID());
  }

  saveToken(token: CsrfToken | null, request: HttpServletRequest, _response: HttpServletResponse): void {
    if (token === null) request.getSession(false)?.removeAttribute(this.#attribute);
    else request.getSession().setAttribute(this.#attribute, token);
  }

  loadToken(request: HttpServletRequest): CsrfToken | null {
    return request.getSession(false)?.getAttribute<CsrfToken>(this.#attribute) ?? null;
  }

  loadDeferredToken(request: HttpServletRequest, response: HttpServletResponse): DeferredCsrfToken {
    return new RepositoryToken(this, request, response);
  }

  /** `_csrf` by default. */
  setParameterName(parameterName: string): void {
    Assert.hasLength(parameterName, 'The CSRF parameter name must not be empty');
    this.#parameterName = parameterName;
  }

  /** `X-CSRF-TOKEN` by default. */
  setHeaderName(headerName: string): void {
    Assert.hasLength(headerName, 'The CSRF header name must not be empty');
    this.#headerName = headerName;
  }

  setSessionAttributeName(sessionAttributeName: string): void {
    Assert.hasLength(sessionAttributeName, 'The name of the session attribute must not be empty');
    this.#attribute = sessionAttributeName;
  }
}
