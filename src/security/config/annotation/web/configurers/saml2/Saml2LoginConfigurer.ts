import { Assert } from '../../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../../lang/Functions.js';
import { AuthenticationManager } from '../../../../../authentication/AuthenticationManager.js';
import type { HttpSecurity } from '../../builders/HttpSecurity.js';
import { AbstractAuthenticationFilterConfigurer } from '../AbstractAuthenticationFilterConfigurer.js';
import { isXmlHttpRequest } from '../internal/clients.js';
import { peer } from '../internal/peers.js';
import { withShared } from '../internal/shared.js';
import { registrationsOf } from './internal/registrationsOf.js';
import type { HttpSecurityBuilder } from '../../HttpSecurityBuilder.js';
import { contextOf, optionalBean, uniqueBean } from '../../../../internal/beans.js';
import { FactorGrantedAuthority } from '../../../../../core/authority/FactorGrantedAuthority.js';
import { OpenSaml5AuthenticationProvider } from '../../../../../saml2/provider/service/authentication/OpenSaml5AuthenticationProvider.js';
import { Saml2ReplayCache } from '../../../../../saml2/provider/service/authentication/Saml2ReplayCache.js';
import { listRegistrations, signingOf } from '../../../../../saml2/provider/service/registration/internal/registrations.js';
import type { RelyingPartyRegistration } from '../../../../../saml2/provider/service/registration/RelyingPartyRegistration.js';
import { RelyingPartyRegistrationRepository } from '../../../../../saml2/provider/service/registration/RelyingPartyRegistrationRepository.js';
import { OpenSaml5AuthenticationRequestResolver } from '../../../../../saml2/provider/service/web/authentication/OpenSaml5AuthenticationRequestResolver.js';
import { Saml2AuthenticationRequestResolver } from '../../../../../saml2/provider/service/web/authentication/Saml2AuthenticationRequestResolver.js';
import { Saml2WebSsoAuthenticationFilter } from '../../../../../saml2/provider/service/web/authentication/Saml2WebSsoAuthenticationFilter.js';
import { HttpSessionSaml2AuthenticationRequestRepository } from '../../../../../saml2/provider/service/web/HttpSessionSaml2AuthenticationRequestRepository.js';
import { REQUEST_PATH, REQUEST_QUERY, RESPONSE_PATHS } from '../../../../../saml2/provider/service/web/internal/paths.js';
import { anyPathOf, pathAndQuery } from '../../../../../saml2/provider/service/web/internal/resolvers.js';
import { OpenSaml5AuthenticationTokenConverter } from '../../../../../saml2/provider/service/web/OpenSaml5AuthenticationTokenConverter.js';
import { Saml2AuthenticationRequestRepository } from '../../../../../saml2/provider/service/web/Saml2AuthenticationRequestRepository.js';
import { Saml2AuthenticationTokenConverter } from '../../../../../saml2/provider/service/web/Saml2AuthenticationTokenConverter.js';
import { Saml2WebSsoAuthenticationRequestFilter } from '../../../../../saml2/provider/service/web/Saml2WebSsoAuthenticationRequestFilter.js';
import { AuthenticationConverter } from '../../../../../web/authentication/AuthenticationConverter.js';
import { DelegatingAuthenticationEntryPoint } from '../../../../../web/authentication/DelegatingAuthenticationEntryPoint.js';
import { LoginUrlAuthenticationEntryPoint } from '../../../../../web/authentication/LoginUrlAuthenticationEntryPoint.js';
import { DefaultLoginPageGeneratingFilter } from '../../../../../web/authentication/ui/DefaultLoginPageGeneratingFilter.js';
import type { AuthenticationEntryPoint } from '../../../../../web/AuthenticationEntryPoint.js';
import type { SecurityContextRepository } from '../../../../../web/context/SecurityContextRepository.js';
import { required } from '../../../../../web/internal/required.js';
import { AndRequestMatcher } from '../../../../../web/util/matcher/AndRequestMatcher.js';
import { NegatedRequestMatcher } from '../../../../../web/util/matcher/NegatedRequestMatcher.js';
import { OrRequestMatcher } from '../../../../../web/util/matcher/OrRequestMatcher.js';
import type { RequestMatcher } from '../../../../../web/util/matcher/RequestMatcher.js';
import { observeAuthentication } from '../../../../internal/observing.js';

/** Logs users in through SAML 2.0 identity providers. With only one, they are sent straight to it; several are listed on the login page. */
export class Saml2LoginConfigurer<B extends HttpSecurityBuilder = HttpSecurity> extends AbstractAuthenticationFilterConfigurer<
  B,
  Saml2LoginConfigurer<B>,
  Saml2WebSsoAuthenticationFilter
> {
  #registrations: RelyingPartyRegistrationRepository | null = null;
  #resolver: Saml2AuthenticationRequestResolver | null = null;
  #converter: AuthenticationConverter | null = null;
  #manager: AuthenticationManager | null = null;
  #contextRepository: SecurityContextRepository | null = null;
  #loginPage: string | null = null;
  #requestUris: readonly [string, ...string[]] = [REQUEST_QUERY, REQUEST_PATH];
  #responsePaths: readonly [string, ...string[]] = RESPONSE_PATHS;

  constructor() {
    super();
  }

  /** By default, the bean of that type. */
  relyingPartyRegistrationRepository(repository: Lambda<RelyingPartyRegistrationRepository, 'findByRegistrationId'>): this {
    this.#registrations = RelyingPartyRegistrationRepository.of(repository);
    return this;
  }

  /** By default, a Saml2AuthenticationTokenConverter or OpenSaml5AuthenticationTokenConverter bean, or else a new one of the latter. */
  authenticationConverter(authenticationConverter: Lambda<AuthenticationConverter, 'convert'>): this {
    this.#converter = AuthenticationConverter.of(authenticationConverter);
    return this;
  }

  /** Checks responses, in place of the chain's manager. */
  authenticationManager(authenticationManager: Lambda<AuthenticationManager, 'authenticate'>): this {
    this.#manager = AuthenticationManager.of(authenticationManager);
    return this;
  }

  /** By default, the bean of that type, or else an OpenSaml5AuthenticationRequestResolver. */
  authenticationRequestResolver(resolver: Lambda<Saml2AuthenticationRequestResolver, 'resolve'>): this {
    this.#resolver = Saml2AuthenticationRequestResolver.of(resolver);
    return this;
  }

  /** Where a login starts. It holds `{registrationId}`, in the path or the query. */
  authenticationRequestUriQuery(uriQuery: string): this {
    Assert.isTrue(uriQuery.includes('{registrationId}'), 'The URI at which a SAML login starts must hold {registrationId}');
    this.#requestUris = [uriQuery];
    return this;
  }

  /** The same as `authenticationRequestUriQuery`. */
  authenticationRequestUri(uri: string): this {
    return this.authenticationRequestUriQuery(uri);
  }

  override loginPage(loginPage: string): this {
    Assert.hasText(loginPage, 'loginPage() needs a path');
    this.#loginPage = loginPage;
    return this;
  }

  /** Where responses arrive. Give each registration the same assertion consumer service location. */
  override loginProcessingUrl(loginProcessingUrl: string): this {
    Assert.hasText(loginProcessingUrl, 'loginProcessingUrl() needs a path');
    this.#responsePaths = [loginProcessingUrl];
    return this;
  }

  override securityContextRepository(securityContextRepository: SecurityContextRepository): this {
    this.#contextRepository = required(securityContextRepository, 'SecurityContextRepository');
    return this;
  }

  override init(http: B): void {
    const registrations = (this.#registrations = registrationsOf(http, this.#registrations, 'saml2Login()'));
    const listed = listRegistrations(registrations) ?? [];
    // So that a missing key stops the start, and not the first login.
    if (!this.#customResolver(http)) listed.forEach(signingOf);
    const responses = anyPathOf(this.getRequestMatcherBuilder(), ...this.#responsePaths);
    peer(http, 'csrf')?.ignoringRequestMatchers(responses);
    const filter = new Saml2WebSsoAuthenticationFilter(this.#converterFor(http, registrations, responses));
    this.setAuthenticationFilter(filter);
    if (this.#contextRepository) super.securityContextRepository(this.#contextRepository);
    super.loginProcessingUrl(this.#responsePaths[0]);
    filter.setRequiresAuthenticationRequestMatcher(responses);
    if (this.#loginPage !== null) super.loginPage(this.#loginPage);
    this.updateAuthenticationDefaults();
    this.updateAccessDefaults(http);

    const links = new Map(listed.map((each) => [this.#startUrlOf(each), each.getRegistrationId()]));
    const entryPoint = this.#entryPointFor(http, [...links.keys()]);
    this.registerAuthenticationEntryPoint(http, entryPoint);
    peer(http, 'exceptionHandling')?.defaultDeniedHandlerForMissingAuthority(
      (entryPoints: DelegatingAuthenticationEntryPoint.Builder) =>
        entryPoints.addEntryPointFor(entryPoint, this.getAuthenticationEntryPointMatcher(http)),
      FactorGrantedAuthority.SAML_RESPONSE_AUTHORITY,
    );
    if (!this.isCustomLoginPage())
      withShared(http, DefaultLoginPageGeneratingFilter, (page) => this.#describeLinksTo(page, links));
    this.#provide(http);
  }

  override configure(http: B): void {
    const requests =
      optionalBean(http, Saml2AuthenticationRequestRepository) ?? new HttpSessionSaml2AuthenticationRequestRepository();
    const filter = new Saml2WebSsoAuthenticationRequestFilter(this.#customResolver(http) ?? this.#defaultResolver(http));
    filter.setAuthenticationRequestRepository(requests);
    http.addFilter(this.postProcess(filter));
    this.getAuthenticationFilter().setAuthenticationRequestRepository(requests);
    super.configure(http);
    if (this.#manager)
      this.getAuthenticationFilter().setAuthenticationManager(observeAuthentication(contextOf(http), this.#manager));
  }

  protected createLoginProcessingUrlMatcher(loginProcessingUrl: string): RequestMatcher {
    return this.getRequestMatcherBuilder().matcher(loginProcessingUrl);
  }

  #provide(http: B): void {
    if (this.#manager) {
      // The chain must have a manager of some kind, and the filter is given ours afterwards.
      if (!http.getSharedObject(AuthenticationManager)) http.setSharedObject(AuthenticationManager, this.#manager);
      return;
    }
    const declared = uniqueBean(http, OpenSaml5AuthenticationProvider);
    const provider = declared ?? new OpenSaml5AuthenticationProvider();
    const replayCache = optionalBean(http, Saml2ReplayCache);
    if (replayCache) provider.setReplayCache(replayCache);
    http.authenticationProvider(declared ?? this.postProcess(provider));
  }

  #converterFor(http: B, registrations: RelyingPartyRegistrationRepository, responses: RequestMatcher): AuthenticationConverter {
    const given =
      this.#converter ??
      uniqueBean(http, Saml2AuthenticationTokenConverter) ??
      uniqueBean(http, OpenSaml5AuthenticationTokenConverter);
    if (given) return given;
    const converter = new OpenSaml5AuthenticationTokenConverter(registrations);
    converter.setRequestMatcher(responses);
    return converter;
  }

  #customResolver(http: B): Saml2AuthenticationRequestResolver | null {
    return this.#resolver ?? optionalBean(http, Saml2AuthenticationRequestResolver);
  }

  #defaultResolver(http: B): Saml2AuthenticationRequestResolver {
    const resolver = new OpenSaml5AuthenticationRequestResolver(registrationsOf(http, this.#registrations, 'saml2Login()'));
    resolver.setRequestMatcher(
      new OrRequestMatcher(this.#requestUris.map((uri) => pathAndQuery(this.getRequestMatcherBuilder(), uri))),
    );
    return resolver;
  }

  #startUrlOf(registration: RelyingPartyRegistration): string {
    return this.#requestUris[0].replace('{registrationId}', encodeURIComponent(registration.getRegistrationId()));
  }

  /** Scripts, and a browser's request for its icon, must not start a login: it would replace the one under way. */
  #entryPointFor(http: B, [startUrl, ...others]: string[]): AuthenticationEntryPoint {
    if (this.isCustomLoginPage() || startUrl === undefined || others.length > 0) return this.getAuthenticationEntryPoint();
    const pageOrIcon = anyPathOf(this.getRequestMatcherBuilder(), this.getLoginPage(), '/favicon.ico');
    const excepted = new OrRequestMatcher(
      isXmlHttpRequest(),
      new AndRequestMatcher(pageOrIcon, this.getAuthenticationEntryPointMatcher(http)),
    );
    return DelegatingAuthenticationEntryPoint.builder()
      .addEntryPointFor(new LoginUrlAuthenticationEntryPoint(startUrl), new NegatedRequestMatcher(excepted))
      .defaultEntryPoint(this.getAuthenticationEntryPoint())
      .build();
  }

  #describeLinksTo(page: DefaultLoginPageGeneratingFilter, links: Map<string, string>): void {
    page.setSaml2LoginEnabled(true);
    page.setSaml2AuthenticationUrlToProviderName(links);
    page.setLoginPageUrl(this.getLoginPage());
    page.setFailureUrl(this.getFailureUrl());
  }
}
