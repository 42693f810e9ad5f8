import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { AuthenticationServiceException } from '../../authentication/AuthenticationExceptions.js';
import type { AuthenticationException } from '../../core/AuthenticationException.js';
import { AuthenticationEntryPoint } from '../AuthenticationEntryPoint.js';
import { answerOutage, isOutage } from '../internal/outage.js';
import { AuthenticationFailureHandler } from './AuthenticationFailureHandler.js';

/** Answers a failed login by asking for credentials again, unless the fault was the server's. */
@Implements(AuthenticationFailureHandler)
export class AuthenticationEntryPointFailureHandler implements AuthenticationFailureHandler {
  readonly #entryPoint: AuthenticationEntryPoint;
  #rethrow = true;

  constructor(authenticationEntryPoint: Lambda<AuthenticationEntryPoint, 'commence'>) {
    this.#entryPoint = AuthenticationEntryPoint.of(authenticationEntryPoint);
  }

  onAuthenticationFailure(
    request: HttpServletRequest,
    response: HttpServletResponse,
    exception: AuthenticationException,
  ): Awaitable<void> {
    if (this.#rethrow && isOutage(exception)) return answerOutage(response);
    if (this.#rethrow && exception instanceof AuthenticationServiceException) throw exception;
    return this.#entryPoint.commence(request, response, exception);
  }

  /**
   * True by default: an AuthenticationServiceException is thrown on, and an InternalAuthenticationServiceException answered with
   * 500. With false, the entry point gets both.
   */
  @Takes(Boolean)
  setRethrowAuthenticationServiceException(rethrow: boolean): void {
    this.#rethrow = rethrow;
  }
}
