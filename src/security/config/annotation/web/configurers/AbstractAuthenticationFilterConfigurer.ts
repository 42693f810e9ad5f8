import { Assert } from '../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { describeType } from '../../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { AuthenticationDetailsSource } from '../../../../authentication/AuthenticationDetailsSource.js';
import type { AbstractAuthenticationProcessingFilter } from '../../../../web/authentication/AbstractAuthenticationProcessingFilter.js';
import { AuthenticationFailureHandler } from '../../../../web/authentication/AuthenticationFailureHandler.js';
import { AuthenticationSuccessHandler } from '../../../../web/authentication/AuthenticationSuccessHandler.js';
import { LoginUrlAuthenticationEntryPoint } from '../../../../web/authentication/LoginUrlAuthenticationEntryPoint.js';
import { RememberMeServices } from '../../../../web/authentication/RememberMeServices.js';
import { SavedRequestAwareAuthenticationSuccessHandler } from '../../../../web/authentication/SavedRequestAwareAuthenticationSuccessHandler.js';
import { SessionAuthenticationStrategy } from '../../../../web/authentication/session/SessionAuthenticationStrategy.js';
import { SimpleUrlAuthenticationFailureHandler } from '../../../../web/authentication/SimpleUrlAuthenticationFailureHandler.js';
import type { AuthenticationEntryPoint } from '../../../../web/AuthenticationEntryPoint.js';
import type { SecurityContextRepository } from '../../../../web/context/SecurityContextRepository.js';
import { PortMapper } from '../../../../web/PortMapper.js';
import { RequestCache } from '../../../../web/savedrequest/RequestCache.js';
import type { RequestMatcher } from '../../../../web/util/matcher/RequestMatcher.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { isBrowser } from './internal/clients.js';
import { openToAll } from './internal/openToAll.js';
import { peer } from './internal/peers.js';
import { authenticationManagerOf, withShared } from './internal/shared.js';
import { warnOfUnused } from './internal/warnOfUnused.js';

type DetailsSource = Lambda<AuthenticationDetailsSource<HttpServletRequest, unknown>, 'buildDetails'>;

/** The base of configurers that log users in through a page and an AbstractAuthenticationProcessingFilter. `T` is the subclass. */
export abstract class AbstractAuthenticationFilterConfigurer<
  B extends HttpSecurityBuilder,
  T,
  F extends AbstractAuthenticationProcessingFilter,
> extends AbstractHttpConfigurer<T, B> {
  #filter: F | null;
  #detailsSource: DetailsSource | null = null;
  #defaultSuccessHandler = new SavedRequestAwareAuthenticationSuccessHandler();
  #successHandler: AuthenticationSuccessHandler = this.#defaultSuccessHandler;
  #failureHandler: AuthenticationFailureHandler | null = null;
  #failureUrl: string | null = null;
  #loginPage = '/login';
  #entryPoint = new LoginUrlAuthenticationEntryPoint(this.#loginPage);
  #customLoginPage = false;
  #loginProcessingUrl: string | null = null;
  #defaultProcessingUrl: string | null;
  #permitAll = false;
  #repository: SecurityContextRepository | null = null;

  /** The default URL is applied once the subclass is constructed and has a builder. */
  protected constructor(authenticationFilter: F | null = null, defaultLoginProcessingUrl: string | null = null) {
    super();
    this.#filter = authenticationFilter;
    this.#defaultProcessingUrl = defaultLoginProcessingUrl;
  }

  /** Where a login leads when no request was saved, or always. */
  defaultSuccessUrl(defaultSuccessUrl: string, alwaysUse = false): T {
    this.#defaultSuccessHandler = new SavedRequestAwareAuthenticationSuccessHandler();
    this.#defaultSuccessHandler.setDefaultTargetUrl(defaultSuccessUrl);
    this.#defaultSuccessHandler.setAlwaysUseDefaultTargetUrl(alwaysUse);
    return this.successHandler(this.#defaultSuccessHandler);
  }

  /** Where credentials are sent. By default, to the login page's URL. */
  loginProcessingUrl(loginProcessingUrl: string): T {
    this.#loginProcessingUrl = loginProcessingUrl;
    this.getAuthenticationFilter().setRequiresAuthenticationRequestMatcher(
      this.createLoginProcessingUrlMatcher(loginProcessingUrl),
    );
    return this.#self;
  }

  /** As in Spring, the chain's own repository wins unless `requireExplicitSave` is off. */
  securityContextRepository(securityContextRepository: SecurityContextRepository): T {
    this.getAuthenticationFilter().setSecurityContextRepository(securityContextRepository);
    this.#repository = securityContextRepository;
    return this.#self;
  }

  authenticationDetailsSource(authenticationDetailsSource: DetailsSource): T {
    this.#detailsSource = authenticationDetailsSource;
    return this.#self;
  }

  successHandler(successHandler: Lambda<AuthenticationSuccessHandler, 'onAuthenticationSuccess'>): T {
    this.#successHandler = AuthenticationSuccessHandler.of(successHandler);
    return this.#self;
  }

  /** Opens the login page, the processing URL and the failure URL to everyone. */
  permitAll(permitAll = true): T {
    this.#permitAll = permitAll;
    return this.#self;
  }

  /** By default, the login page with `?error`. */
  failureUrl(authenticationFailureUrl: string): T {
    this.failureHandler(new SimpleUrlAuthenticationFailureHandler(authenticationFailureUrl));
    this.#failureUrl = authenticationFailureUrl;
    return this.#self;
  }

  failureHandler(authenticationFailureHandler: Lambda<AuthenticationFailureHandler, 'onAuthenticationFailure'>): T {
    this.#failureUrl = null;
    this.#failureHandler = AuthenticationFailureHandler.of(authenticationFailureHandler);
    return this.#self;
  }

  isCustomLoginPage(): boolean {
    return this.#customLoginPage;
  }

  override init(http: B): void {
    this.updateAuthenticationDefaults();
    this.updateAccessDefaults(http);
    this.registerDefaultAuthenticationEntryPoint(http);
  }

  override configure(http: B): void {
    const filter = this.getAuthenticationFilter();
    withShared(http, PortMapper, (ports) => this.#entryPoint.setPortMapper(ports));
    withShared(http, RequestCache, (cache) => this.#defaultSuccessHandler.setRequestCache(cache));
    withShared(http, SessionAuthenticationStrategy, (strategy) => filter.setSessionAuthenticationStrategy(strategy));
    withShared(http, RememberMeServices, (services) => filter.setRememberMeServices(services));
    filter.setAuthenticationManager(authenticationManagerOf(http, this));
    filter.setAuthenticationSuccessHandler(this.#successHandler);
    if (this.#failureHandler) filter.setAuthenticationFailureHandler(this.#failureHandler);
    if (this.#detailsSource) filter.setAuthenticationDetailsSource(this.#detailsSource);
    const securityContext = peer(http, 'securityContext');
    if (securityContext?.isRequireExplicitSave()) {
      const shared = securityContext.getSecurityContextRepository();
      filter.setSecurityContextRepository(shared);
      warnOfUnused(
        describeType(this),
        { securityContextRepository: this.#repository !== null && this.#repository !== shared },
        "the chain's repository replaces it. Give it to http.securityContext() instead.",
      );
    }
    filter.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    http.addFilter(this.postProcess(filter));
  }

  protected abstract createLoginProcessingUrlMatcher(loginProcessingUrl: string): RequestMatcher;

  protected registerDefaultAuthenticationEntryPoint(http: B): void {
    this.registerAuthenticationEntryPoint(http, this.#entryPoint);
  }

  protected registerAuthenticationEntryPoint(http: B, authenticationEntryPoint: AuthenticationEntryPoint): void {
    peer(http, 'exceptionHandling')?.defaultAuthenticationEntryPointFor(
      this.postProcess(authenticationEntryPoint),
      this.getAuthenticationEntryPointMatcher(http),
    );
  }

  /** Fits a browser that is loading a page. */
  protected getAuthenticationEntryPointMatcher(http: B): RequestMatcher {
    return isBrowser(http);
  }

  /** Names the application's own login page. The other URLs follow it, unless they are set. */
  protected loginPage(loginPage: string): T {
    this.#loginPage = loginPage;
    this.#entryPoint = new LoginUrlAuthenticationEntryPoint(loginPage);
    this.updateAuthenticationDefaults();
    this.#customLoginPage = true;
    return this.#self;
  }

  protected getAuthenticationFilter(): F {
    Assert.state(
      this.#filter !== null,
      () => `${describeType(this)} has no filter. Pass one to super(), or call setAuthenticationFilter().`,
    );
    return this.#filter;
  }

  protected setAuthenticationFilter(authFilter: F): void {
    this.#filter = authFilter;
  }

  protected getLoginPage(): string {
    return this.#loginPage;
  }

  protected getAuthenticationEntryPoint(): AuthenticationEntryPoint {
    return this.#entryPoint;
  }

  protected getLoginProcessingUrl(): string | null {
    return this.#loginProcessingUrl ?? this.#defaultProcessingUrl;
  }

  protected getFailureUrl(): string | null {
    return this.#failureUrl;
  }

  /** Derives the processing, failure and logout URLs that are not set from the login page. */
  protected updateAuthenticationDefaults(): void {
    if (this.#loginProcessingUrl === null) this.loginProcessingUrl(this.#defaultProcessingUrl ?? this.#loginPage);
    if (this.#failureHandler === null) this.failureUrl(`${this.#loginPage}?error`);
    const logout = peer(this.getBuilder(), 'logout');
    if (logout && !logout.isCustomLogoutSuccess()) logout.logoutSuccessUrl(`${this.#loginPage}?logout`);
  }

  protected updateAccessDefaults(http: B): void {
    if (this.#permitAll) openToAll(http, this.#loginPage, this.getLoginProcessingUrl(), this.#failureUrl);
  }

  get #self(): T {
    return this as unknown as T;
  }
}
