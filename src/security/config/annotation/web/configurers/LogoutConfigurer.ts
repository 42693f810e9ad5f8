import type { Lambda } from '../../../../../lang/Functions.js';
import { HttpMethod } from '../../../../../web/http/HttpMethod.js';
import { CookieClearingLogoutHandler } from '../../../../web/authentication/logout/CookieClearingLogoutHandler.js';
import { DelegatingLogoutSuccessHandler } from '../../../../web/authentication/logout/DelegatingLogoutSuccessHandler.js';
import { LogoutFilter } from '../../../../web/authentication/logout/LogoutFilter.js';
import { LogoutHandler } from '../../../../web/authentication/logout/LogoutHandler.js';
import { LogoutSuccessEventPublishingLogoutHandler } from '../../../../web/authentication/logout/LogoutSuccessEventPublishingLogoutHandler.js';
import { LogoutSuccessHandler } from '../../../../web/authentication/logout/LogoutSuccessHandler.js';
import { SecurityContextLogoutHandler } from '../../../../web/authentication/logout/SecurityContextLogoutHandler.js';
import { SimpleUrlLogoutSuccessHandler } from '../../../../web/authentication/logout/SimpleUrlLogoutSuccessHandler.js';
import { DefaultLoginPageGeneratingFilter } from '../../../../web/authentication/ui/DefaultLoginPageGeneratingFilter.js';
import { HttpSessionSecurityContextRepository } from '../../../../web/context/HttpSessionSecurityContextRepository.js';
import { SecurityContextRepository } from '../../../../web/context/SecurityContextRepository.js';
import { OrRequestMatcher } from '../../../../web/util/matcher/OrRequestMatcher.js';
import { RequestMatcher } from '../../../../web/util/matcher/RequestMatcher.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { openToAll } from './internal/openToAll.js';
import { Peer, peer } from './internal/peers.js';

type SuccessHandlerLambda = Lambda<LogoutSuccessHandler, 'onLogoutSuccess'>;

/** Adds LogoutFilter. By default, `POST /logout` ends the session and leads to `/login?logout`. */
@Peer('logout')
export class LogoutConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  LogoutConfigurer<H>,
  H
> {
  readonly #handlers: LogoutHandler[] = [];
  readonly #contextHandler = new SecurityContextLogoutHandler();
  readonly #defaultSuccessHandlers = new Map<RequestMatcher, LogoutSuccessHandler>();
  #url = '/logout';
  #matcher: RequestMatcher | null = null;
  #successUrl: string | null = '/login?logout';
  #successHandler: LogoutSuccessHandler | null = null;
  #customSuccess = false;
  #permitAll = false;

  /** Added handlers run in order, before the session ends and the event is published. */
  addLogoutHandler(logoutHandler: Lambda<LogoutHandler, 'logout'>): this {
    this.#handlers.push(LogoutHandler.of(logoutHandler));
    return this;
  }

  clearAuthentication(clearAuthentication: boolean): this {
    this.#contextHandler.setClearAuthentication(clearAuthentication);
    return this;
  }

  invalidateHttpSession(invalidateHttpSession: boolean): this {
    this.#contextHandler.setInvalidateHttpSession(invalidateHttpSession);
    return this;
  }

  /** It takes POST only; without CSRF protection, also GET, PUT and DELETE. */
  logoutUrl(logoutUrl: string): this {
    this.#matcher = null;
    this.#url = logoutUrl;
    return this;
  }

  logoutRequestMatcher(logoutRequestMatcher: Lambda<RequestMatcher, 'matches'>): this {
    this.#matcher = RequestMatcher.of(logoutRequestMatcher);
    return this;
  }

  logoutSuccessUrl(logoutSuccessUrl: string): this {
    this.#customSuccess = true;
    this.#successUrl = logoutSuccessUrl;
    return this;
  }

  /** Opens the logout URL and the success URL to everyone. */
  permitAll(permitAll = true): this {
    this.#permitAll = permitAll;
    return this;
  }

  deleteCookies(...cookieNamesToClear: string[]): this {
    return this.addLogoutHandler(new CookieClearingLogoutHandler(...cookieNamesToClear));
  }

  /** Answers every logout, in place of the success URL and all defaults. */
  logoutSuccessHandler(logoutSuccessHandler: SuccessHandlerLambda): this {
    this.#successUrl = null;
    this.#customSuccess = true;
    this.#successHandler = LogoutSuccessHandler.of(logoutSuccessHandler);
    return this;
  }

  /** Answers the logouts that the matcher fits. Others go to the success URL. */
  defaultLogoutSuccessHandlerFor(handler: SuccessHandlerLambda, preferredMatcher: Lambda<RequestMatcher, 'matches'>): this {
    this.#defaultSuccessHandlers.set(RequestMatcher.of(preferredMatcher), LogoutSuccessHandler.of(handler));
    return this;
  }

  getLogoutSuccessHandler(): LogoutSuccessHandler {
    return (this.#successHandler ??= this.#createSuccessHandler());
  }

  /** The live list. The two standard handlers join it when the chain is built. */
  getLogoutHandlers(): LogoutHandler[] {
    return this.#handlers;
  }

  /** @internal */
  isCustomLogoutSuccess(): boolean {
    return this.#customSuccess;
  }

  override init(http: H): void {
    if (this.#permitAll) openToAll(http, this.#successUrl, this.#matcherFor(http));
    if (!this.#customSuccess && this.#successUrl !== null) {
      http.getSharedObject(DefaultLoginPageGeneratingFilter)?.setLogoutSuccessUrl(this.#successUrl);
    }
  }

  override configure(http: H): void {
    const strategy = this.getSecurityContextHolderStrategy();
    this.#contextHandler.setSecurityContextHolderStrategy(strategy);
    this.#contextHandler.setSecurityContextRepository(
      http.getSharedObject(SecurityContextRepository) ?? new HttpSessionSecurityContextRepository(),
    );
    this.#handlers.push(this.#contextHandler, this.postProcess(new LogoutSuccessEventPublishingLogoutHandler()));
    const filter = new LogoutFilter(this.getLogoutSuccessHandler(), ...this.#handlers);
    filter.setSecurityContextHolderStrategy(strategy);
    filter.setLogoutRequestMatcher(this.#matcherFor(http));
    http.addFilter(this.postProcess(filter));
  }

  #createSuccessHandler(): LogoutSuccessHandler {
    const redirect = new SimpleUrlLogoutSuccessHandler();
    if (this.#successUrl !== null) redirect.setDefaultTargetUrl(this.#successUrl);
    if (this.#defaultSuccessHandlers.size === 0) return redirect;
    const byRequest = new DelegatingLogoutSuccessHandler(this.#defaultSuccessHandlers);
    byRequest.setDefaultLogoutSuccessHandler(redirect);
    return byRequest;
  }

  #matcherFor(http: H): RequestMatcher {
    const by = (method: HttpMethod): RequestMatcher => this.getRequestMatcherBuilder().matcher(method, this.#url);
    return (this.#matcher ??= peer(http, 'csrf')
      ? by(HttpMethod.POST)
      : new OrRequestMatcher(by(HttpMethod.GET), by(HttpMethod.POST), by(HttpMethod.PUT), by(HttpMethod.DELETE)));
  }
}
