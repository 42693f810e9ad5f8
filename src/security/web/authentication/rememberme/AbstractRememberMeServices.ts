import { InitializingBean } from '../../../../context/beans/factory/InitializingBean.js';
import type { MessageSource } from '../../../../context/MessageSource.js';
import { MessageSourceAware } from '../../../../context/MessageSourceAware.js';
import { MessageSourceAccessor } from '../../../../context/support/MessageSourceAccessor.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Consumer, Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { andThen, requireSync } from '../../../../lang/internal/awaitables.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { Log } from '../../../../lang/Log.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import { Cookie } from '../../../../servlet/http/Cookie.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { WebUtils } from '../../../../web/util/WebUtils.js';
import { AccountStatusUserDetailsChecker } from '../../../authentication/AccountStatusUserDetailsChecker.js';
import { AuthenticationDetailsSource } from '../../../authentication/AuthenticationDetailsSource.js';
import { AccountStatusException } from '../../../authentication/AuthenticationExceptions.js';
import { RememberMeAuthenticationToken } from '../../../authentication/RememberMeAuthenticationToken.js';
import type { Authentication } from '../../../core/Authentication.js';
import { GrantedAuthoritiesMapper } from '../../../core/authority/mapping/GrantedAuthoritiesMapper.js';
import { NullAuthoritiesMapper } from '../../../core/authority/mapping/NullAuthoritiesMapper.js';
import { SpringSecurityMessageSource } from '../../../core/SpringSecurityMessageSource.js';
import type { UserDetails } from '../../../core/userdetails/UserDetails.js';
import { UserDetailsChecker } from '../../../core/userdetails/UserDetailsChecker.js';
import { UserDetailsService } from '../../../core/userdetails/UserDetailsService.js';
import { UsernameNotFoundException } from '../../../core/userdetails/UsernameNotFoundException.js';
import { LogoutHandler } from '../logout/LogoutHandler.js';
import { RememberMeServices } from '../RememberMeServices.js';
import { WebAuthenticationDetailsSource } from '../WebAuthenticationDetailsSource.js';
import { decodeFields, encodeFields } from './internal/cookieFields.js';
import { CookieTheftException, InvalidCookieException, RememberMeAuthenticationException } from './RememberMeExceptions.js';

/** The cookie handling that remember-me schemes share. A subclass decides what the cookie holds and how it is checked. */
@Implements(RememberMeServices, InitializingBean, LogoutHandler, MessageSourceAware)
export abstract class AbstractRememberMeServices
  implements RememberMeServices, InitializingBean, LogoutHandler, MessageSourceAware
{
  static readonly SPRING_SECURITY_REMEMBER_ME_COOKIE_KEY = 'remember-me';
  static readonly DEFAULT_PARAMETER = 'remember-me';
  static readonly TWO_WEEKS_S = 1_209_600;

  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  protected messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();
  readonly #key: string;
  readonly #users: UserDetailsService;
  #checker: UserDetailsChecker = new AccountStatusUserDetailsChecker();
  #detailsSource: AuthenticationDetailsSource<HttpServletRequest> = new WebAuthenticationDetailsSource();
  #authoritiesMapper: GrantedAuthoritiesMapper = new NullAuthoritiesMapper();
  #cookieName: string = AbstractRememberMeServices.SPRING_SECURITY_REMEMBER_ME_COOKIE_KEY;
  #cookieDomain: string | null = null;
  #cookieCustomizer: Consumer<Cookie> | null = null;
  #useSecureCookie: boolean | null = null;
  #parameter: string = AbstractRememberMeServices.DEFAULT_PARAMETER;
  #alwaysRemember = false;
  #validitySeconds: number = AbstractRememberMeServices.TWO_WEEKS_S;

  constructor(key: string, userDetailsService: Lambda<UserDetailsService, 'loadUserByUsername'>) {
    Assert.hasLength(key, 'Remember-me needs a key that is not empty');
    this.#key = key;
    this.#users = UserDetailsService.of(userDetailsService);
  }

  afterPropertiesSet(): Awaitable<void> {
    Assert.hasLength(this.getKey(), 'Remember-me needs a key that is not empty');
  }

  /** Null without a usable cookie; one that is of no use is cancelled. CookieTheftException is thrown on. */
  autoLogin(request: HttpServletRequest, response: HttpServletResponse): Awaitable<Authentication | null> {
    return andThen(this.extractRememberMeCookie(request), (cookie) =>
      cookie == null ? null : this.#logIn(cookie, request, response),
    );
  }

  async loginFail(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    await this.cancelCookie(request, response);
    await this.onLoginFail(request, response);
  }

  async loginSuccess(request: HttpServletRequest, response: HttpServletResponse, authentication: Authentication): Promise<void> {
    if (await this.rememberMeRequested(request, this.#parameter)) await this.onLoginSuccess(request, response, authentication);
  }

  logout(request: HttpServletRequest, response: HttpServletResponse, _authentication: Authentication | null): Awaitable<void> {
    return this.cancelCookie(request, response);
  }

  getKey(): string {
    return this.#key;
  }

  getParameter(): string {
    return this.#parameter;
  }

  /** The login form's checkbox: `remember-me` by default. */
  setParameter(parameter: string): void {
    Assert.hasText(parameter, 'The name of the remember-me parameter must not be empty');
    this.#parameter = parameter;
  }

  setCookieName(cookieName: string): void {
    this.#cookieName = new Cookie(cookieName, null).getName();
  }

  setCookieDomain(cookieDomain: string): void {
    Assert.hasLength(cookieDomain, 'The domain of the remember-me cookie must not be empty');
    this.#cookieDomain = cookieDomain;
  }

  /** Changes the cookie that is issued, but not the one that cancels it. */
  setCookieCustomizer(cookieCustomizer: Consumer<Cookie>): void {
    Assert.notNull(cookieCustomizer, 'A cookie customizer is required');
    this.#cookieCustomizer = cookieCustomizer;
  }

  /** Remembers every login, whatever the parameter says. */
  @Takes(Boolean)
  setAlwaysRemember(alwaysRemember: boolean): void {
    this.#alwaysRemember = alwaysRemember;
  }

  /** Two weeks by default. */
  @Takes(Number)
  setTokenValiditySeconds(seconds: number): void {
    Assert.isTrue(Number.isInteger(seconds), 'The validity of a remember-me token must be a whole number of seconds');
    this.#validitySeconds = seconds;
  }

  /** By default the cookie is Secure when the request is. */
  @Takes(Boolean)
  setUseSecureCookie(useSecureCookie: boolean): void {
    this.#useSecureCookie = useSecureCookie;
  }

  setAuthenticationDetailsSource(source: Lambda<AuthenticationDetailsSource<HttpServletRequest>, 'buildDetails'>): void {
    this.#detailsSource = AuthenticationDetailsSource.of(source);
  }

  /** The default turns away a user who fails any of the four account checks. */
  setUserDetailsChecker(checker: Lambda<UserDetailsChecker, 'check'>): void {
    this.#checker = UserDetailsChecker.of(checker);
  }

  setAuthoritiesMapper(mapper: Lambda<GrantedAuthoritiesMapper, 'mapAuthorities'>): void {
    this.#authoritiesMapper = GrantedAuthoritiesMapper.of(mapper);
  }

  setMessageSource(messageSource: MessageSource): void {
    Assert.notNull(messageSource, 'A MessageSource is required');
    this.messages = new MessageSourceAccessor(messageSource);
  }

  /** Issues the cookie, for a login that asked to be remembered. */
  protected abstract onLoginSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication,
  ): Awaitable<void>;

  /** The user that the cookie's fields stand for. Throws RememberMeAuthenticationException or UsernameNotFoundException if none. */
  protected abstract processAutoLoginCookie(
    cookieTokens: string[],
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<UserDetails>;

  /** Called after a failed login has cancelled the cookie. */
  protected onLoginFail(_request: HttpServletRequest, _response: HttpServletResponse): Awaitable<void> {}

  protected extractRememberMeCookie(request: HttpServletRequest): Awaitable<string | null> {
    return WebUtils.getCookie(request, this.#cookieName)?.getValue() ?? null;
  }

  /** Whether the parameter is `true`, `on`, `yes` or `1`, or every login is remembered. */
  protected rememberMeRequested(request: HttpServletRequest, parameter: string): Awaitable<boolean> {
    return this.#alwaysRemember || /^(?:true|on|yes|1)$/i.test(request.getParameter(parameter) ?? '');
  }

  protected createSuccessfulAuthentication(request: HttpServletRequest, user: UserDetails): Awaitable<Authentication>;
  protected async createSuccessfulAuthentication(request: HttpServletRequest, user: UserDetails): Promise<Authentication> {
    const authentication = new RememberMeAuthenticationToken(
      this.#key,
      user,
      await this.#authoritiesMapper.mapAuthorities(user.getAuthorities()),
    );
    authentication.setDetails(await this.#detailsSource.buildDetails(request));
    return authentication;
  }

  /** Throws InvalidCookieException for a value that is not Base64. */
  protected decodeCookie(cookieValue: string): string[] {
    return decodeFields(cookieValue);
  }

  protected encodeCookie(cookieTokens: string[]): string {
    return encodeFields(cookieTokens);
  }

  /** A negative age keeps the cookie until the browser closes. */
  protected setCookie(
    tokens: string[],
    maxAge: number,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<void> {
    const cookie = this.#cookie(requireSync(this.encodeCookie(tokens), this, 'encodeCookie'), maxAge, request);
    cookie.setHttpOnly(true);
    requireSync(this.#cookieCustomizer?.(cookie), this, 'cookieCustomizer');
    response.addCookie(cookie);
  }

  protected cancelCookie(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    response.addCookie(this.#cookie(null, 0, request));
  }

  protected getCookieName(): string {
    return this.#cookieName;
  }

  protected getUserDetailsService(): UserDetailsService {
    return this.#users;
  }

  protected getTokenValiditySeconds(): number {
    return this.#validitySeconds;
  }

  protected getAuthenticationDetailsSource(): AuthenticationDetailsSource<HttpServletRequest> {
    return this.#detailsSource;
  }

  async #logIn(cookie: string, request: HttpServletRequest, response: HttpServletResponse): Promise<Authentication | null> {
    try {
      if (cookie === '') throw new InvalidCookieException('The remember-me cookie is empty');
      const user = await this.processAutoLoginCookie(await this.decodeCookie(cookie), request, response);
      Assert.state(user != null, 'A remember-me cookie led to no user. For an unknown name, throw UsernameNotFoundException.');
      await this.#checker.check(user);
      return await this.createSuccessfulAuthentication(request, user);
    } catch (failure) {
      const refused =
        failure instanceof RememberMeAuthenticationException ||
        failure instanceof UsernameNotFoundException ||
        failure instanceof AccountStatusException;
      if (!refused) throw failure;
      this.logger.debug(`Cancelling the remember-me cookie. ${failure.name}: ${failure.message}`);
      await this.cancelCookie(request, response);
      if (failure instanceof CookieTheftException) throw failure;
      return null;
    }
  }

  #cookie(value: string | null, maxAge: number, request: HttpServletRequest): Cookie {
    const cookie = new Cookie(this.#cookieName, value);
    cookie.setMaxAge(maxAge);
    cookie.setPath(request.getContextPath() || '/');
    cookie.setDomain(this.#cookieDomain);
    cookie.setSecure(this.#useSecureCookie ?? request.isSecure());
    return cookie;
  }
}
