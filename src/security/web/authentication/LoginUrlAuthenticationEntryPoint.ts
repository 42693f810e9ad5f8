import { InitializingBean } from '../../../context/beans/factory/InitializingBean.js';
import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import { lowerAscii } from '../../../lang/internal/ascii.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import type { AuthenticationException } from '../../core/AuthenticationException.js';
import { inSecurity5Request } from '../../core/internal/security5.js';
import { AuthenticationEntryPoint } from '../AuthenticationEntryPoint.js';
import { DefaultRedirectStrategy } from '../DefaultRedirectStrategy.js';
import { forwardTo } from '../internal/forwardTo.js';
import { required } from '../internal/required.js';
import { requireRedirectUrl } from '../internal/requireRedirectUrl.js';
import { type PortResolving, serverPortOf } from '../internal/serverPortOf.js';
import type { PortMapper } from '../PortMapper.js';
import { PortMapperImpl } from '../PortMapperImpl.js';
import { UrlUtils } from '../util/UrlUtils.js';
import { WebAttributes } from '../WebAttributes.js';
import { withFactors } from './internal/factorParameters.js';

const logger = LogFactory.getLog('vernal.security.web.authentication.LoginUrlAuthenticationEntryPoint');

/** What is read of a RequiredFactorError. */
interface FactorError {
  getRequiredFactor(): { getAuthority(): string };
  isExpired(): boolean;
}

/** Sends the browser to a login page: a path within the application, or an absolute URL. */
@Implements(AuthenticationEntryPoint, InitializingBean)
export class LoginUrlAuthenticationEntryPoint implements AuthenticationEntryPoint, InitializingBean {
  readonly #loginFormUrl: string;
  readonly #redirectStrategy = new DefaultRedirectStrategy();
  #portMapper: PortMapper = new PortMapperImpl();
  #forceHttps = false;
  #useForward = false;
  #favorRelativeUris: boolean | null = null;
  #portResolver: PortResolving = {
    getServerPort: (request) => this.#portMapper.getServerPort?.(request) ?? serverPortOf(this.#portMapper, request),
  };

  constructor(loginFormUrl: string) {
    this.#loginFormUrl = required(loginFormUrl, 'login page URL');
  }

  afterPropertiesSet(): Awaitable<void> {
    requireRedirectUrl(this.#loginFormUrl, 'login page URL');
    Assert.isTrue(
      !this.#useForward || !UrlUtils.isAbsoluteUrl(this.#loginFormUrl),
      'An absolute login page URL cannot be forwarded to. Make it a path, or drop setUseForward.',
    );
  }

  commence(request: HttpServletRequest, response: HttpServletResponse, exception: AuthenticationException): Awaitable<void> {
    const redirect = this.#redirectFor(request, response, exception);
    if (redirect === null) return forwardTo(this.#loginUrlFor(request, response, exception), request, response);
    return this.#redirectStrategy.sendRedirect(request, response, redirect);
  }

  /** The login page for this request. By default the configured one, with any factors that the user lacks in its query. */
  protected determineUrlToUseForThisRequest(
    request: HttpServletRequest,
    _response: HttpServletResponse,
    _exception: AuthenticationException,
  ): string {
    const errors = [...(request.getAttribute<Iterable<FactorError>>(WebAttributes.REQUIRED_FACTOR_ERRORS) ?? [])];
    const types = errors.map((error) => lowerAscii(error.getRequiredFactor().getAuthority().slice('FACTOR_'.length)));
    return withFactors(
      this.getLoginFormUrl(),
      types,
      errors.map((error) => (error.isExpired() ? 'expired' : 'missing')),
    );
  }

  protected buildRedirectUrlToLoginPage(
    request: HttpServletRequest,
    response: HttpServletResponse,
    exception: AuthenticationException,
  ): string {
    const loginUrl = this.#loginUrlFor(request, response, exception);
    if (UrlUtils.isAbsoluteUrl(loginUrl)) return loginUrl;
    const path = request.getContextPath() + loginUrl;
    const secure = this.#mustSwitchToHttps(request) ? this.#onHttps(request, path, null) : null;
    if (secure !== null || (this.#favorRelativeUris ?? !inSecurity5Request())) return secure ?? loginUrl;
    return UrlUtils.buildFullRequestUrl(request.getScheme(), request.getServerName(), this.getServerPort(request), path, null);
  }

  /** The request's own URL on HTTPS, or null when no port is mapped. Used before a forward. */
  protected buildHttpsRedirectUrlForRequest(request: HttpServletRequest): string | null {
    return this.#onHttps(request, request.getRequestURI(), request.getQueryString());
  }

  getServerPort(request: ServletRequest): number {
    return this.getPortResolver().getServerPort(request);
  }

  /** @deprecated Use `setPortMapper`, or override `getServerPort`. */
  setPortResolver(portResolver: PortResolving): void {
    this.#portResolver = required(portResolver, 'PortResolver');
  }

  /** @deprecated Use `getServerPort`. */
  protected getPortResolver(): PortResolving {
    return this.#portResolver;
  }

  getLoginFormUrl(): string {
    return this.#loginFormUrl;
  }

  /** Whether a plain HTTP request is sent to the login page on HTTPS. False by default. */
  @Takes(Boolean)
  setForceHttps(forceHttps: boolean): void {
    this.#forceHttps = forceHttps;
  }

  protected isForceHttps(): boolean {
    return this.#forceHttps;
  }

  setPortMapper(portMapper: PortMapper): void {
    this.#portMapper = required(portMapper, 'PortMapper');
  }

  protected getPortMapper(): PortMapper {
    return this.#portMapper;
  }

  /** Whether to forward instead of redirecting. False by default. */
  @Takes(Boolean)
  setUseForward(useForward: boolean): void {
    this.#useForward = useForward;
  }

  protected isUseForward(): boolean {
    return this.#useForward;
  }

  /** With false, the redirect names the scheme and host, as before Spring Security 7. */
  @Takes(Boolean)
  setFavorRelativeUris(favorRelativeUris: boolean): void {
    this.#favorRelativeUris = favorRelativeUris;
  }

  /** Null when the request is to be forwarded. */
  #redirectFor(request: HttpServletRequest, response: HttpServletResponse, exception: AuthenticationException): string | null {
    if (!this.#useForward)
      return requireSync(this.buildRedirectUrlToLoginPage(request, response, exception), this, 'buildRedirectUrlToLoginPage');
    if (!this.#mustSwitchToHttps(request)) return null;
    return requireSync(this.buildHttpsRedirectUrlForRequest(request), this, 'buildHttpsRedirectUrlForRequest');
  }

  #loginUrlFor(request: HttpServletRequest, response: HttpServletResponse, exception: AuthenticationException): string {
    return requireSync(
      this.determineUrlToUseForThisRequest(request, response, exception),
      this,
      'determineUrlToUseForThisRequest',
    );
  }

  #mustSwitchToHttps(request: HttpServletRequest): boolean {
    return this.#forceHttps && request.getScheme() === 'http';
  }

  #onHttps(request: HttpServletRequest, path: string, query: string | null): string | null {
    const httpPort = this.getServerPort(request);
    const port = this.#portMapper.lookupHttpsPort(httpPort);
    if (port != null) return UrlUtils.buildFullRequestUrl('https', request.getServerName(), port, path, query);
    logger.warn(`The login stays on HTTP, since no HTTPS port is known for port ${httpPort}. Map one with http.portMapper(...).`);
    return null;
  }
}
