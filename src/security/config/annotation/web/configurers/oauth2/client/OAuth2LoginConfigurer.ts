import { Assert } from '../../../../../../../lang/Assert.js';
import type { Class } from '../../../../../../../lang/Class.js';
import { UriUtils } from '../../../../../../../web/util/UriUtils.js';
import { FactorGrantedAuthority } from '../../../../../../core/authority/FactorGrantedAuthority.js';
import type { OAuth2AuthorizedClientService } from '../../../../../../oauth2/client/OAuth2AuthorizedClientService.js';
import type { OidcAuthorizedClientRefreshedEventListener } from '../../../../../../oauth2/client/oidc/authentication/OidcAuthorizedClientRefreshedEventListener.js';
import { OidcSessionRegistry } from '../../../../../../oauth2/client/oidc/session/OidcSessionRegistry.js';
import type { ClientRegistration } from '../../../../../../oauth2/client/registration/ClientRegistration.js';
import { ClientRegistrationRepository } from '../../../../../../oauth2/client/registration/ClientRegistrationRepository.js';
import { AuthenticatedPrincipalOAuth2AuthorizedClientRepository } from '../../../../../../oauth2/client/web/AuthenticatedPrincipalOAuth2AuthorizedClientRepository.js';
import { OAuth2AuthorizationRequestRedirectFilter } from '../../../../../../oauth2/client/web/OAuth2AuthorizationRequestRedirectFilter.js';
import { OAuth2AuthorizedClientRepository } from '../../../../../../oauth2/client/web/OAuth2AuthorizedClientRepository.js';
import { OAuth2LoginAuthenticationFilter } from '../../../../../../oauth2/client/web/OAuth2LoginAuthenticationFilter.js';
import { AuthorizationGrantType } from '../../../../../../oauth2/core/AuthorizationGrantType.js';
import { DelegatingAuthenticationEntryPoint } from '../../../../../../web/authentication/DelegatingAuthenticationEntryPoint.js';
import { LoginUrlAuthenticationEntryPoint } from '../../../../../../web/authentication/LoginUrlAuthenticationEntryPoint.js';
import { DefaultLoginPageGeneratingFilter } from '../../../../../../web/authentication/ui/DefaultLoginPageGeneratingFilter.js';
import type { AuthenticationEntryPoint } from '../../../../../../web/AuthenticationEntryPoint.js';
import type { SecurityContextRepository } from '../../../../../../web/context/SecurityContextRepository.js';
import { required } from '../../../../../../web/internal/required.js';
import { AndRequestMatcher } from '../../../../../../web/util/matcher/AndRequestMatcher.js';
import { NegatedRequestMatcher } from '../../../../../../web/util/matcher/NegatedRequestMatcher.js';
import { OrRequestMatcher } from '../../../../../../web/util/matcher/OrRequestMatcher.js';
import type { RequestMatcher } from '../../../../../../web/util/matcher/RequestMatcher.js';
import { type Customizing, customize } from '../../../../../internal/customize.js';
import type { HttpSecurity } from '../../../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../../../HttpSecurityBuilder.js';
import { AbstractAuthenticationFilterConfigurer } from '../../AbstractAuthenticationFilterConfigurer.js';
import { FormLoginConfigurer } from '../../FormLoginConfigurer.js';
import { isXmlHttpRequest } from '../../internal/clients.js';
import { peer } from '../../internal/peers.js';
import { withShared } from '../../internal/shared.js';
import { authorizedClientsOf, redirectFilterOf, registrationsOf } from './internal/clientParts.js';
import {
  AuthorizationEndpointConfig,
  RedirectionEndpointConfig,
  TokenEndpointConfig,
  UserInfoEndpointConfig,
} from './internal/loginConfigs.js';
import { loginPartsOf } from './internal/loginParts.js';
import { recordOidcSessions, renewUsers } from './internal/oidcSessions.js';

/**
 * Logs users in at OAuth 2.0 and OpenID Connect providers. With one provider, a browser goes straight to it; with several, or
 * beside a form, to a login page that is generated unless `loginPage` names yours.
 */
export class OAuth2LoginConfigurer<B extends HttpSecurityBuilder = HttpSecurity> extends AbstractAuthenticationFilterConfigurer<
  B,
  OAuth2LoginConfigurer<B>,
  OAuth2LoginAuthenticationFilter
> {
  static readonly AuthorizationEndpointConfig = AuthorizationEndpointConfig;
  static readonly RedirectionEndpointConfig = RedirectionEndpointConfig;
  static readonly TokenEndpointConfig = TokenEndpointConfig;
  static readonly UserInfoEndpointConfig = UserInfoEndpointConfig;

  readonly #authorization: AuthorizationEndpointConfig<this> = new AuthorizationEndpointConfig(this);
  readonly #redirection: RedirectionEndpointConfig<this> = new RedirectionEndpointConfig(this);
  readonly #token: TokenEndpointConfig<this> = new TokenEndpointConfig(this);
  readonly #userInfo: UserInfoEndpointConfig<this> = new UserInfoEndpointConfig(this);
  #loginPage: string | null = null;
  #processingUrl: string = OAuth2LoginAuthenticationFilter.DEFAULT_FILTER_PROCESSES_URI;
  #contexts: SecurityContextRepository | null = null;
  #renewal: OidcAuthorizedClientRefreshedEventListener | null = null;

  constructor() {
    super();
  }

  clientRegistrationRepository(repository: ClientRegistrationRepository): this {
    return this.#share(ClientRegistrationRepository, repository);
  }

  authorizedClientRepository(repository: OAuth2AuthorizedClientRepository): this {
    return this.#share(OAuth2AuthorizedClientRepository, repository);
  }

  authorizedClientService(service: OAuth2AuthorizedClientService): this {
    return this.authorizedClientRepository(new AuthenticatedPrincipalOAuth2AuthorizedClientRepository(service));
  }

  /** Where logins are recorded for back-channel logout. */
  oidcSessionRegistry(registry: OidcSessionRegistry): this {
    return this.#share(OidcSessionRegistry, registry);
  }

  override loginPage(loginPage: string): this {
    Assert.hasText(loginPage, 'A login page needs a URL');
    this.#loginPage = loginPage;
    return this;
  }

  /** The pattern that the registrations' redirect URIs fit. `/login/oauth2/code/*` by default. */
  override loginProcessingUrl(loginProcessingUrl: string): this {
    Assert.hasText(loginProcessingUrl, 'A login processing URL is required');
    this.#processingUrl = loginProcessingUrl;
    return this;
  }

  override securityContextRepository(securityContextRepository: SecurityContextRepository): this {
    this.#contexts = securityContextRepository;
    return this;
  }

  authorizationEndpoint(customizer: Customizing<AuthorizationEndpointConfig>): this;
  /** @deprecated Pass a customizer. */
  authorizationEndpoint(): AuthorizationEndpointConfig<this>;
  authorizationEndpoint(customizer?: Customizing<AuthorizationEndpointConfig>): this | AuthorizationEndpointConfig<this> {
    return this.#customize<AuthorizationEndpointConfig<this>>(this.#authorization, customizer);
  }

  tokenEndpoint(customizer: Customizing<TokenEndpointConfig>): this;
  /** @deprecated Pass a customizer. */
  tokenEndpoint(): TokenEndpointConfig<this>;
  tokenEndpoint(customizer?: Customizing<TokenEndpointConfig>): this | TokenEndpointConfig<this> {
    return this.#customize<TokenEndpointConfig<this>>(this.#token, customizer);
  }

  redirectionEndpoint(customizer: Customizing<RedirectionEndpointConfig>): this;
  /** @deprecated Pass a customizer. */
  redirectionEndpoint(): RedirectionEndpointConfig<this>;
  redirectionEndpoint(customizer?: Customizing<RedirectionEndpointConfig>): this | RedirectionEndpointConfig<this> {
    return this.#customize<RedirectionEndpointConfig<this>>(this.#redirection, customizer);
  }

  userInfoEndpoint(customizer: Customizing<UserInfoEndpointConfig>): this;
  /** @deprecated Pass a customizer. */
  userInfoEndpoint(): UserInfoEndpointConfig<this>;
  userInfoEndpoint(customizer?: Customizing<UserInfoEndpointConfig>): this | UserInfoEndpointConfig<this> {
    return this.#customize<UserInfoEndpointConfig<this>>(this.#userInfo, customizer);
  }

  override init(http: B): void {
    this.setAuthenticationFilter(new OAuth2LoginAuthenticationFilter(registrationsOf(http), authorizedClientsOf(http)));
    super.loginProcessingUrl(this.#redirection.settings.baseUri ?? this.#processingUrl);
    if (this.#contexts) super.securityContextRepository(this.#contexts);
    if (this.#loginPage !== null) super.loginPage(this.#loginPage);
    this.updateAuthenticationDefaults();
    this.updateAccessDefaults(http);

    const links = this.isCustomLoginPage() ? null : this.#loginLinks(http);
    const [only, second] = links?.keys() ?? [];
    const entryPoint = only && !second ? this.#straightTo(only, http) : this.getAuthenticationEntryPoint();
    this.registerAuthenticationEntryPoint(http, entryPoint);
    peer(http, 'exceptionHandling')?.defaultDeniedHandlerForMissingAuthority(
      (entryPoints: DelegatingAuthenticationEntryPoint.Builder) =>
        entryPoints.addEntryPointFor(entryPoint, this.getAuthenticationEntryPointMatcher(http)),
      FactorGrantedAuthority.AUTHORIZATION_CODE_AUTHORITY,
    );
    if (links) withShared(http, DefaultLoginPageGeneratingFilter, (page) => this.#listOn(page, links));

    const { providers, renewal } = loginPartsOf(http, this.#token, this.#userInfo);
    for (const provider of providers) http.authenticationProvider(this.postProcess(provider));
    this.#renewal = renewal;
  }

  override configure(http: B): void {
    const { settings } = this.#authorization;
    const redirectFilter = this.postProcess(redirectFilterOf(http, settings));
    http.addFilter(redirectFilter);
    if (settings.repository) this.getAuthenticationFilter().setAuthorizationRequestRepository(settings.repository);
    if (http.getSharedObject(OidcSessionRegistry)) recordOidcSessions(http);
    if (this.#renewal) renewUsers(http, this.postProcess(this.#renewal), redirectFilter, this.getSecurityContextHolderStrategy());
    super.configure(http);
  }

  protected createLoginProcessingUrlMatcher(loginProcessingUrl: string): RequestMatcher {
    return this.getRequestMatcherBuilder().matcher(loginProcessingUrl);
  }

  #customize<C>(config: C, customizer: Customizing<C> | undefined): this | C {
    customize(config, customizer);
    return customizer === undefined ? config : this;
  }

  #share<T>(type: Class<T>, object: T): this {
    this.getBuilder().setSharedObject(type, required(object, type.name));
    return this;
  }

  /** The providers' names by the paths that lead to them; none if the repository cannot list them. */
  #loginLinks(http: B): Map<string, string> {
    const repository = registrationsOf(http);
    const base =
      this.#authorization.settings.baseUri ?? OAuth2AuthorizationRequestRedirectFilter.DEFAULT_AUTHORIZATION_REQUEST_BASE_URI;
    return new Map(
      [...(Symbol.iterator in repository ? (repository as Iterable<ClientRegistration>) : [])]
        .filter((each) => AuthorizationGrantType.AUTHORIZATION_CODE.equals(each.getAuthorizationGrantType()))
        .map((each) => [`${base}/${UriUtils.encodePathSegment(each.getRegistrationId())}`, each.getClientName()]),
    );
  }

  /** A browser's request for its icon must not start a second login, which would replace the first. */
  #straightTo(path: string, http: B): AuthenticationEntryPoint {
    const paths = this.getRequestMatcherBuilder();
    const aside = new AndRequestMatcher(
      new OrRequestMatcher(paths.matcher(this.getLoginPage()), paths.matcher('/favicon.ico')),
      this.getAuthenticationEntryPointMatcher(http),
    );
    if (http.getConfigurer(FormLoginConfigurer)?.isCustomLoginPage() === false) return this.getAuthenticationEntryPoint();
    return DelegatingAuthenticationEntryPoint.builder()
      .addEntryPointFor(
        new LoginUrlAuthenticationEntryPoint(path),
        new NegatedRequestMatcher(new OrRequestMatcher(isXmlHttpRequest(), aside)),
      )
      .defaultEntryPoint(this.getAuthenticationEntryPoint())
      .build();
  }

  #listOn(page: DefaultLoginPageGeneratingFilter, links: Map<string, string>): void {
    page.setOauth2LoginEnabled(true);
    page.setOauth2AuthenticationUrlToClientName(links);
    page.setLoginPageUrl(this.getLoginPage());
    page.setFailureUrl(this.getFailureUrl());
  }
}

export declare namespace OAuth2LoginConfigurer {
  type AuthorizationEndpointConfig = InstanceType<typeof OAuth2LoginConfigurer.AuthorizationEndpointConfig>;
  type RedirectionEndpointConfig = InstanceType<typeof OAuth2LoginConfigurer.RedirectionEndpointConfig>;
  type TokenEndpointConfig = InstanceType<typeof OAuth2LoginConfigurer.TokenEndpointConfig>;
  type UserInfoEndpointConfig = InstanceType<typeof OAuth2LoginConfigurer.UserInfoEndpointConfig>;
}
