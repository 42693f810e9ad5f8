import { Assert } from '../../../../lang/Assert.js';
import { Implements } from '../../../../lang/Implements.js';
import { lowerAscii } from '../../../../lang/internal/ascii.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { Authentication } from '../../../../security/core/Authentication.js';
import { LogoutHandler } from '../../../../security/web/authentication/logout/LogoutHandler.js';
import { RememberMeServices } from '../../../../security/web/authentication/RememberMeServices.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';

/** Remembers a user by making the session and its cookie last, rather than by a second cookie. */
@Implements(RememberMeServices, LogoutHandler)
export class SpringSessionRememberMeServices implements RememberMeServices, LogoutHandler {
  /** The request attribute that tells DefaultCookieSerializer to write a lasting cookie. */
  static readonly REMEMBER_ME_LOGIN_ATTR =
    'org.springframework.session.security.web.authentication.SpringSessionRememberMeServicesREMEMBER_ME_LOGIN_ATTR';

  #parameter = 'remember-me';
  #alwaysRemember = false;
  #validitySeconds = 30 * 24 * 3600;

  /** Always null: a remembered user still has the session. */
  autoLogin(_request: HttpServletRequest, _response: HttpServletResponse): Authentication | null {
    return null;
  }

  loginFail(request: HttpServletRequest, _response: HttpServletResponse): void {
    forget(request);
  }

  loginSuccess(request: HttpServletRequest, _response: HttpServletResponse, _successfulAuthentication: Authentication): void {
    if (!this.#alwaysRemember && !requireSync(this.rememberMeRequested(request, this.#parameter), this, 'rememberMeRequested'))
      return;
    request.setAttribute(SpringSessionRememberMeServices.REMEMBER_ME_LOGIN_ATTR, true);
    request.getSession().setMaxInactiveInterval(this.#validitySeconds);
  }

  logout(request: HttpServletRequest, _response: HttpServletResponse, _authentication: Authentication | null): void {
    forget(request);
  }

  /** Whether the parameter is `true`, `on`, `yes` or `1`. */
  protected rememberMeRequested(request: HttpServletRequest, parameter: string): boolean {
    return ['true', 'on', 'yes', '1'].includes(lowerAscii(request.getParameter(parameter) ?? ''));
  }

  /** `remember-me` by default. */
  setRememberMeParameterName(rememberMeParameterName: string): void {
    Assert.hasText(rememberMeParameterName, 'The name of the remember-me parameter must not be empty');
    this.#parameter = rememberMeParameterName;
  }

  @Takes(Boolean)
  setAlwaysRemember(alwaysRemember: boolean): void {
    this.#alwaysRemember = alwaysRemember;
  }

  /** The timeout of a remembered session: 30 days by default. */
  @Takes(Number)
  setValiditySeconds(validitySeconds: number): void {
    this.#validitySeconds = validitySeconds;
  }
}

function forget(request: HttpServletRequest): void {
  request.getSession(false)?.removeAttribute('SPRING_SECURITY_CONTEXT');
}
