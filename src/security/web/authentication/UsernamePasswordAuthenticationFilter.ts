import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { andThen } from '../../../lang/internal/awaitables.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { HttpMethod } from '../../../web/http/HttpMethod.js';
import { AuthenticationServiceException } from '../../authentication/AuthenticationExceptions.js';
import type { AuthenticationManager } from '../../authentication/AuthenticationManager.js';
import { UsernamePasswordAuthenticationToken } from '../../authentication/UsernamePasswordAuthenticationToken.js';
import type { Authentication } from '../../core/Authentication.js';
import { PathPatternRequestMatcher } from '../servlet/util/matcher/PathPatternRequestMatcher.js';
import { AbstractAuthenticationProcessingFilter } from './AbstractAuthenticationProcessingFilter.js';
import { authenticateWith, detailsFrom } from './internal/logins.js';
import { trimControls } from './internal/trimControls.js';

/** Logs a user in from a form, by default one posted to `/login` with the fields `username` and `password`. */
export class UsernamePasswordAuthenticationFilter extends AbstractAuthenticationProcessingFilter {
  static readonly SPRING_SECURITY_FORM_USERNAME_KEY = 'username';
  static readonly SPRING_SECURITY_FORM_PASSWORD_KEY = 'password';

  #usernameParameter: string = UsernamePasswordAuthenticationFilter.SPRING_SECURITY_FORM_USERNAME_KEY;
  #passwordParameter: string = UsernamePasswordAuthenticationFilter.SPRING_SECURITY_FORM_PASSWORD_KEY;
  #postOnly = true;

  constructor(authenticationManager?: Lambda<AuthenticationManager, 'authenticate'> | null) {
    super(PathPatternRequestMatcher.pathPattern(HttpMethod.POST, '/login'), authenticationManager);
  }

  /** The name is trimmed, and a missing field counts as empty. */
  override attemptAuthentication(request: HttpServletRequest, _response: HttpServletResponse): Awaitable<Authentication | null> {
    if (this.#postOnly && request.getMethod() !== 'POST') {
      throw new AuthenticationServiceException('A login must be a POST. To take other methods, call setPostOnly(false).');
    }
    return andThen(this.obtainUsername(request), (username) =>
      andThen(this.obtainPassword(request), (password) => {
        const token = UsernamePasswordAuthenticationToken.unauthenticated(trimControls(username ?? ''), password ?? '');
        return andThen(this.setDetails(request, token), () => authenticateWith(this.getAuthenticationManager(), token));
      }),
    );
  }

  protected obtainUsername(request: HttpServletRequest): string | null {
    return request.getParameter(this.#usernameParameter);
  }

  protected obtainPassword(request: HttpServletRequest): string | null {
    return request.getParameter(this.#passwordParameter);
  }

  protected setDetails(request: HttpServletRequest, authRequest: UsernamePasswordAuthenticationToken): void {
    authRequest.setDetails(detailsFrom(this.authenticationDetailsSource, request));
  }

  setUsernameParameter(usernameParameter: string): void {
    Assert.hasText(usernameParameter, 'The username parameter needs a name');
    this.#usernameParameter = usernameParameter;
  }

  setPasswordParameter(passwordParameter: string): void {
    Assert.hasText(passwordParameter, 'The password parameter needs a name');
    this.#passwordParameter = passwordParameter;
  }

  /** True by default, which keeps passwords out of URLs. */
  @Takes(Boolean)
  setPostOnly(postOnly: boolean): void {
    this.#postOnly = postOnly;
  }

  getUsernameParameter(): string {
    return this.#usernameParameter;
  }

  getPasswordParameter(): string {
    return this.#passwordParameter;
  }
}
