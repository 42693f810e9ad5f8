import { randomUUID } from 'node:crypto';
import { Assert } from '../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { hasMethodsOf } from '../../../../../lang/internal/interfaces.js';
import { AuthenticationManager } from '../../../../authentication/AuthenticationManager.js';
import { RememberMeAuthenticationProvider } from '../../../../authentication/RememberMeAuthenticationProvider.js';
import { UserDetailsService } from '../../../../core/userdetails/UserDetailsService.js';
import { AuthenticationSuccessHandler } from '../../../../web/authentication/AuthenticationSuccessHandler.js';
import { LogoutHandler } from '../../../../web/authentication/logout/LogoutHandler.js';
import { AbstractRememberMeServices } from '../../../../web/authentication/rememberme/AbstractRememberMeServices.js';
import { PersistentTokenBasedRememberMeServices } from '../../../../web/authentication/rememberme/PersistentTokenBasedRememberMeServices.js';
import type { PersistentTokenRepository } from '../../../../web/authentication/rememberme/PersistentTokenRepository.js';
import { RememberMeAuthenticationFilter } from '../../../../web/authentication/rememberme/RememberMeAuthenticationFilter.js';
import { TokenBasedRememberMeServices } from '../../../../web/authentication/rememberme/TokenBasedRememberMeServices.js';
import { RememberMeServices } from '../../../../web/authentication/RememberMeServices.js';
import { SessionAuthenticationStrategy } from '../../../../web/authentication/session/SessionAuthenticationStrategy.js';
import { DefaultLoginPageGeneratingFilter } from '../../../../web/authentication/ui/DefaultLoginPageGeneratingFilter.js';
import { uniqueBean } from '../../../internal/beans.js';
import { buildsSecurity5 } from '../../../internal/buildsSecurity5.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { peer } from './internal/peers.js';
import type { Duration } from '../../../../../lang/Duration.js';
import { warnOfUnused } from './internal/warnOfUnused.js';

/** Adds remember-me: with signed cookies, or with stored tokens once a `tokenRepository` is given. */
export class RememberMeConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  RememberMeConfigurer<H>,
  H
> {
  #key: string | null = null;
  #services: RememberMeServices | null = null;
  #users: UserDetailsService | null = null;
  #tokenRepository: PersistentTokenRepository | null = null;
  #successHandler: AuthenticationSuccessHandler | null = null;
  #parameter: string = AbstractRememberMeServices.DEFAULT_PARAMETER;
  #cookieName: string = AbstractRememberMeServices.SPRING_SECURITY_REMEMBER_ME_COOKIE_KEY;
  #cookieDomain: string | null = null;
  #validitySeconds: number = AbstractRememberMeServices.TWO_WEEKS_S;
  #useSecureCookie: boolean | null = null;
  #alwaysRemember = false;
  #gracePeriod: Duration | null = null;

  /** The secret that signs cookies. It is random by default, and signed cookies then do not outlive the process. */
  key(key: string): this {
    Assert.hasLength(key, 'The remember-me key must not be empty');
    this.#key = key;
    return this;
  }

  /** Two weeks by default. */
  tokenValiditySeconds(seconds: number): this {
    this.#validitySeconds = seconds;
    return this;
  }

  /** By default the cookie is Secure when the request is. */
  useSecureCookie(useSecureCookie: boolean): this {
    this.#useSecureCookie = useSecureCookie;
    return this;
  }

  /** By default the chain's own, or else the only such bean. */
  userDetailsService(userDetailsService: Lambda<UserDetailsService, 'loadUserByUsername'>): this {
    this.#users = UserDetailsService.of(userDetailsService);
    return this;
  }

  /** Uses stored, single-use tokens rather than signed cookies. */
  tokenRepository(tokenRepository: PersistentTokenRepository): this {
    this.#tokenRepository = tokenRepository;
    return this;
  }

  /** Ours, not Spring's. How long a stored token still works once it is replaced, for a browser's parallel requests. */
  gracePeriod(gracePeriod: Duration): this {
    this.#gracePeriod = gracePeriod;
    return this;
  }

  /** The login form's checkbox: `remember-me` by default. */
  rememberMeParameter(parameter: string): this {
    this.#parameter = parameter;
    return this;
  }

  rememberMeCookieName(cookieName: string): this {
    this.#cookieName = cookieName;
    return this;
  }

  rememberMeCookieDomain(cookieDomain: string): this {
    this.#cookieDomain = cookieDomain;
    return this;
  }

  /** Answers the request that a cookie has logged in. By default that request simply goes on. */
  authenticationSuccessHandler(handler: Lambda<AuthenticationSuccessHandler, 'onAuthenticationSuccess'>): this {
    this.#successHandler = AuthenticationSuccessHandler.of(handler);
    return this;
  }

  /** Services of your own, which the cookie settings here do not reach. */
  rememberMeServices(services: RememberMeServices): this {
    this.#services = services;
    return this;
  }

  /** Remembers every login, whatever the parameter says. */
  alwaysRemember(alwaysRemember: boolean): this {
    this.#alwaysRemember = alwaysRemember;
    return this;
  }

  override init(http: H): void {
    Assert.isTrue(
      this.#services === null || this.#cookieName === AbstractRememberMeServices.SPRING_SECURITY_REMEMBER_ME_COOKIE_KEY,
      'rememberMeCookieName does not reach your own rememberMeServices. Set the name on them instead.',
    );
    Assert.isTrue(
      this.#gracePeriod === null || (this.#services === null && this.#tokenRepository !== null),
      'gracePeriod needs a tokenRepository. With rememberMeServices of your own, call their setGracePeriod instead.',
    );
    if (this.#services !== null) this.#warnOfServiceSettings();
    const key = this.#key ?? (this.#services instanceof AbstractRememberMeServices ? this.#services.getKey() : randomUUID());
    const services = (this.#services ??= this.#createServices(http, key));
    http.setSharedObject(RememberMeServices, services);
    // By its method too, or services that forgot @Implements would keep their cookie past a logout.
    if (hasMethodsOf(LogoutHandler, services))
      peer(http, 'logout')?.addLogoutHandler(services as RememberMeServices & LogoutHandler);
    http.authenticationProvider(this.postProcess(new RememberMeAuthenticationProvider(key)));
    http.getSharedObject(DefaultLoginPageGeneratingFilter)?.setRememberMeParameter(this.#parameter);
  }

  override configure(http: H): void {
    const filter = new RememberMeAuthenticationFilter(
      http.getSharedObject(AuthenticationManager) as AuthenticationManager,
      this.#services as RememberMeServices,
    );
    if (this.#successHandler) filter.setAuthenticationSuccessHandler(this.#successHandler);
    const securityContext = peer(http, 'securityContext');
    if (securityContext?.isRequireExplicitSave())
      filter.setSecurityContextRepository(securityContext.getSecurityContextRepository());
    filter.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    const sessionStrategy = http.getSharedObject(SessionAuthenticationStrategy);
    if (sessionStrategy && !buildsSecurity5(http)) filter.setSessionAuthenticationStrategy(sessionStrategy);
    http.addFilter(this.postProcess(filter));
  }

  #warnOfServiceSettings(): void {
    const settings = {
      tokenValiditySeconds: this.#validitySeconds !== AbstractRememberMeServices.TWO_WEEKS_S,
      useSecureCookie: this.#useSecureCookie !== null,
      rememberMeCookieDomain: this.#cookieDomain,
      tokenRepository: this.#tokenRepository,
      userDetailsService: this.#users,
      alwaysRemember: this.#alwaysRemember,
    };
    warnOfUnused('rememberMe()', settings, 'nothing reaches your own rememberMeServices. Use their setters instead.');
  }

  #createServices(http: H, key: string): AbstractRememberMeServices {
    const users = this.#users ?? http.getSharedObject(UserDetailsService) ?? uniqueBean(http, UserDetailsService);
    Assert.state(
      users !== null,
      'rememberMe() found no single UserDetailsService. Declare one as a bean, or call rememberMe.userDetailsService(...).',
    );
    const services = this.#tokenRepository
      ? new PersistentTokenBasedRememberMeServices(key, users, this.#tokenRepository)
      : new TokenBasedRememberMeServices(key, users);
    if (this.#gracePeriod !== null && services instanceof PersistentTokenBasedRememberMeServices)
      services.setGracePeriod(this.#gracePeriod);
    services.setParameter(this.#parameter);
    services.setCookieName(this.#cookieName);
    services.setTokenValiditySeconds(this.#validitySeconds);
    services.setAlwaysRemember(this.#alwaysRemember);
    if (this.#cookieDomain !== null) services.setCookieDomain(this.#cookieDomain);
    if (this.#useSecureCookie !== null) services.setUseSecureCookie(this.#useSecureCookie);
    return services;
  }
}
