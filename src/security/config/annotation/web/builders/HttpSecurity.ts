import type { ApplicationContext } from '../../../../../context/ApplicationContext.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Class } from '../../../../../lang/Class.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import type { Filter } from '../../../../../servlet/Filter.js';
import { AuthenticationManager } from '../../../../authentication/AuthenticationManager.js';
import type { AuthenticationProvider } from '../../../../authentication/AuthenticationProvider.js';
import { UserDetailsService } from '../../../../core/userdetails/UserDetailsService.js';
import { DefaultSecurityFilterChain } from '../../../../web/DefaultSecurityFilterChain.js';
import { AnyRequestMatcher } from '../../../../web/util/matcher/AnyRequestMatcher.js';
import { OrRequestMatcher } from '../../../../web/util/matcher/OrRequestMatcher.js';
import { RequestMatcher } from '../../../../web/util/matcher/RequestMatcher.js';
import { contextOf, matcherBuilderOf } from '../../../internal/beans.js';
import { type Customizing, customize } from '../../../internal/customize.js';
import type { PostProcessing } from '../../../internal/postProcessWith.js';
import { AbstractConfiguredSecurityBuilder } from '../../AbstractConfiguredSecurityBuilder.js';
import { AuthenticationManagerBuilder } from '../../authentication/builders/AuthenticationManagerBuilder.js';
import type { SecurityConfigurer } from '../../SecurityConfigurer.js';
import { AbstractRequestMatcherRegistry } from '../AbstractRequestMatcherRegistry.js';
import { AnonymousConfigurer } from '../configurers/AnonymousConfigurer.js';
import { AuthorizeHttpRequestsConfigurer } from '../configurers/AuthorizeHttpRequestsConfigurer.js';
import { CorsConfigurer } from '../configurers/CorsConfigurer.js';
import { CsrfConfigurer } from '../configurers/CsrfConfigurer.js';
import { ExceptionHandlingConfigurer } from '../configurers/ExceptionHandlingConfigurer.js';
import { FormLoginConfigurer } from '../configurers/FormLoginConfigurer.js';
import { HeadersConfigurer } from '../configurers/HeadersConfigurer.js';
import { HttpBasicConfigurer } from '../configurers/HttpBasicConfigurer.js';
import { HttpsRedirectConfigurer } from '../configurers/HttpsRedirectConfigurer.js';
import { LogoutConfigurer } from '../configurers/LogoutConfigurer.js';
import { OAuth2ClientConfigurer } from '../configurers/oauth2/client/OAuth2ClientConfigurer.js';
import { OAuth2LoginConfigurer } from '../configurers/oauth2/client/OAuth2LoginConfigurer.js';
import { OidcLogoutConfigurer } from '../configurers/oauth2/client/OidcLogoutConfigurer.js';
import { OAuth2ResourceServerConfigurer } from '../configurers/oauth2/server/resource/OAuth2ResourceServerConfigurer.js';
import { PasswordManagementConfigurer } from '../configurers/PasswordManagementConfigurer.js';
import { PortMapperConfigurer } from '../configurers/PortMapperConfigurer.js';
import { RememberMeConfigurer } from '../configurers/RememberMeConfigurer.js';
import { RequestCacheConfigurer } from '../configurers/RequestCacheConfigurer.js';
import { SecurityContextConfigurer } from '../configurers/SecurityContextConfigurer.js';
import { ServletApiConfigurer } from '../configurers/ServletApiConfigurer.js';
import { SessionManagementConfigurer } from '../configurers/SessionManagementConfigurer.js';
import { X509Configurer } from '../configurers/X509Configurer.js';
import { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { FilterOrder } from './internal/FilterOrder.js';
import { OneTimeTokenLoginConfigurer } from '../configurers/ott/OneTimeTokenLoginConfigurer.js';
import { Saml2LoginConfigurer } from '../configurers/saml2/Saml2LoginConfigurer.js';
import { Saml2MetadataConfigurer } from '../configurers/saml2/Saml2MetadataConfigurer.js';
import { observeAuthentication } from '../../../internal/observing.js';
import { JsonLoginConfigurer } from '../configurers/JsonLoginConfigurer.js';
import { LoginThrottlingConfigurer } from '../configurers/LoginThrottlingConfigurer.js';
import { ProblemDetailsConfigurer } from '../configurers/ProblemDetailsConfigurer.js';

/**
 * Builds one SecurityFilterChain. Have it injected into a `@Bean` method: each gets a new one, with CSRF protection, headers,
 * sessions, the request cache, anonymous users and logout switched on, and no rules.
 *
 * @example
 * ```ts
 * @Bean
 * chain(http: HttpSecurity): SecurityFilterChain {
 *   return http
 *     .authorizeHttpRequests((rules) => rules.anyRequest().authenticated())
 *     .formLogin(Customizer.withDefaults())
 *     .build();
 * }
 * ```
 */
@Implements(HttpSecurityBuilder)
export class HttpSecurity
  extends AbstractConfiguredSecurityBuilder<DefaultSecurityFilterChain, HttpSecurity>
  implements HttpSecurityBuilder<HttpSecurity>
{
  readonly #filters = new FilterOrder();
  readonly #authentication: AuthenticationManagerBuilder;
  readonly #matchers: HttpSecurity.RequestMatcherConfigurer;
  #matcher: RequestMatcher = AnyRequestMatcher.INSTANCE;
  #authenticationManager: AuthenticationManager | null = null;

  constructor(
    objectPostProcessor: PostProcessing,
    authenticationBuilder: AuthenticationManagerBuilder,
    sharedObjects: ReadonlyMap<Class, unknown>,
  ) {
    super(objectPostProcessor);
    Assert.notNull(authenticationBuilder, 'HttpSecurity needs an AuthenticationManagerBuilder');
    this.#authentication = authenticationBuilder;
    this.setSharedObject(AuthenticationManagerBuilder, authenticationBuilder);
    for (const [type, object] of sharedObjects) this.setSharedObject(type, object);
    this.#matchers = new HttpSecurity.RequestMatcherConfigurer(this);
  }

  /** Says who may make which requests. The first rule that fits decides; a request that fits none is denied. */
  authorizeHttpRequests(
    customizer: Customizing<AuthorizeHttpRequestsConfigurer.AuthorizationManagerRequestMatcherRegistry>,
  ): this;
  /** @deprecated Pass a customizer. */
  authorizeHttpRequests(): AuthorizeHttpRequestsConfigurer.AuthorizationManagerRequestMatcherRegistry;
  authorizeHttpRequests(customizer?: Customizing<Rules>): this | Rules {
    const rules = customize(this.#getOrAdd(AuthorizeHttpRequestsConfigurer<HttpSecurity>).getRegistry(), customizer);
    return customizer === undefined ? rules : this;
  }

  anonymous(customizer: Customizing<AnonymousConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  anonymous(): AnonymousConfigurer<HttpSecurity>;
  anonymous(customizer?: Customizing<AnonymousConfigurer<HttpSecurity>>): this | AnonymousConfigurer<HttpSecurity> {
    return this.#customize(AnonymousConfigurer<HttpSecurity>, customizer);
  }

  cors(customizer: Customizing<CorsConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  cors(): CorsConfigurer<HttpSecurity>;
  cors(customizer?: Customizing<CorsConfigurer<HttpSecurity>>): this | CorsConfigurer<HttpSecurity> {
    return this.#customize(CorsConfigurer<HttpSecurity>, customizer);
  }

  csrf(customizer: Customizing<CsrfConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  csrf(): CsrfConfigurer<HttpSecurity>;
  csrf(customizer?: Customizing<CsrfConfigurer<HttpSecurity>>): this | CsrfConfigurer<HttpSecurity> {
    return this.#customize(CsrfConfigurer<HttpSecurity>, customizer);
  }

  exceptionHandling(customizer: Customizing<ExceptionHandlingConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  exceptionHandling(): ExceptionHandlingConfigurer<HttpSecurity>;
  exceptionHandling(
    customizer?: Customizing<ExceptionHandlingConfigurer<HttpSecurity>>,
  ): this | ExceptionHandlingConfigurer<HttpSecurity> {
    return this.#customize(ExceptionHandlingConfigurer<HttpSecurity>, customizer);
  }

  formLogin(customizer: Customizing<FormLoginConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  formLogin(): FormLoginConfigurer<HttpSecurity>;
  formLogin(customizer?: Customizing<FormLoginConfigurer<HttpSecurity>>): this | FormLoginConfigurer<HttpSecurity> {
    return this.#customize(FormLoginConfigurer<HttpSecurity>, customizer);
  }

  headers(customizer: Customizing<HeadersConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  headers(): HeadersConfigurer<HttpSecurity>;
  headers(customizer?: Customizing<HeadersConfigurer<HttpSecurity>>): this | HeadersConfigurer<HttpSecurity> {
    return this.#customize(HeadersConfigurer<HttpSecurity>, customizer);
  }

  httpBasic(customizer: Customizing<HttpBasicConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  httpBasic(): HttpBasicConfigurer<HttpSecurity>;
  httpBasic(customizer?: Customizing<HttpBasicConfigurer<HttpSecurity>>): this | HttpBasicConfigurer<HttpSecurity> {
    return this.#customize(HttpBasicConfigurer<HttpSecurity>, customizer);
  }

  /** Ours, not Spring's. Logs users in by a JSON body. */
  jsonLogin(customizer: Customizing<JsonLoginConfigurer<HttpSecurity>>): this {
    this.#customize(JsonLoginConfigurer<HttpSecurity>, customizer);
    return this;
  }

  /** Ours, not Spring's. Limits failed password logins by user name and by address. */
  loginThrottling(customizer: Customizing<LoginThrottlingConfigurer<HttpSecurity>>): this {
    this.#customize(LoginThrottlingConfigurer<HttpSecurity>, customizer);
    return this;
  }

  logout(customizer: Customizing<LogoutConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  logout(): LogoutConfigurer<HttpSecurity>;
  logout(customizer?: Customizing<LogoutConfigurer<HttpSecurity>>): this | LogoutConfigurer<HttpSecurity> {
    return this.#customize(LogoutConfigurer<HttpSecurity>, customizer);
  }

  /** Logs users in by a token that the application sends them. */
  oneTimeTokenLogin(customizer: Customizing<OneTimeTokenLoginConfigurer<HttpSecurity>>): this {
    this.#customize(OneTimeTokenLoginConfigurer, customizer);
    return this;
  }

  passwordManagement(customizer: Customizing<PasswordManagementConfigurer<HttpSecurity>>): this {
    this.#customize(PasswordManagementConfigurer, customizer);
    return this;
  }

  portMapper(customizer: Customizing<PortMapperConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  portMapper(): PortMapperConfigurer<HttpSecurity>;
  portMapper(customizer?: Customizing<PortMapperConfigurer<HttpSecurity>>): this | PortMapperConfigurer<HttpSecurity> {
    return this.#customize(PortMapperConfigurer<HttpSecurity>, customizer);
  }

  /** Ours, not Spring's. Gives 401 and 403 answers an RFC 9457 body. */
  problemDetails(customizer: Customizing<ProblemDetailsConfigurer<HttpSecurity>>): this {
    this.#customize(ProblemDetailsConfigurer<HttpSecurity>, customizer);
    return this;
  }

  redirectToHttps(customizer: Customizing<HttpsRedirectConfigurer<HttpSecurity>>): this {
    this.#customize(HttpsRedirectConfigurer, customizer);
    return this;
  }

  rememberMe(customizer: Customizing<RememberMeConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  rememberMe(): RememberMeConfigurer<HttpSecurity>;
  rememberMe(customizer?: Customizing<RememberMeConfigurer<HttpSecurity>>): this | RememberMeConfigurer<HttpSecurity> {
    return this.#customize(RememberMeConfigurer<HttpSecurity>, customizer);
  }

  requestCache(customizer: Customizing<RequestCacheConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  requestCache(): RequestCacheConfigurer<HttpSecurity>;
  requestCache(customizer?: Customizing<RequestCacheConfigurer<HttpSecurity>>): this | RequestCacheConfigurer<HttpSecurity> {
    return this.#customize(RequestCacheConfigurer<HttpSecurity>, customizer);
  }

  /** Needs the package `@node-saml/node-saml`. */
  saml2Login(customizer: Customizing<Saml2LoginConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  saml2Login(): Saml2LoginConfigurer<HttpSecurity>;
  saml2Login(customizer?: Customizing<Saml2LoginConfigurer<HttpSecurity>>): this | Saml2LoginConfigurer<HttpSecurity> {
    return this.#customize(Saml2LoginConfigurer<HttpSecurity>, customizer);
  }

  /** Publishes the metadata that identity providers ask for. */
  saml2Metadata(customizer: Customizing<Saml2MetadataConfigurer<HttpSecurity>>): this {
    this.#customize(Saml2MetadataConfigurer, customizer);
    return this;
  }

  securityContext(customizer: Customizing<SecurityContextConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  securityContext(): SecurityContextConfigurer<HttpSecurity>;
  securityContext(
    customizer?: Customizing<SecurityContextConfigurer<HttpSecurity>>,
  ): this | SecurityContextConfigurer<HttpSecurity> {
    return this.#customize(SecurityContextConfigurer<HttpSecurity>, customizer);
  }

  servletApi(customizer: Customizing<ServletApiConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  servletApi(): ServletApiConfigurer<HttpSecurity>;
  servletApi(customizer?: Customizing<ServletApiConfigurer<HttpSecurity>>): this | ServletApiConfigurer<HttpSecurity> {
    return this.#customize(ServletApiConfigurer<HttpSecurity>, customizer);
  }

  sessionManagement(customizer: Customizing<SessionManagementConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  sessionManagement(): SessionManagementConfigurer<HttpSecurity>;
  sessionManagement(
    customizer?: Customizing<SessionManagementConfigurer<HttpSecurity>>,
  ): this | SessionManagementConfigurer<HttpSecurity> {
    return this.#customize(SessionManagementConfigurer<HttpSecurity>, customizer);
  }

  /** Logs users in at OAuth 2.0 and OpenID Connect providers. */
  oauth2Login(customizer: Customizing<OAuth2LoginConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  oauth2Login(): OAuth2LoginConfigurer<HttpSecurity>;
  oauth2Login(customizer?: Customizing<OAuth2LoginConfigurer<HttpSecurity>>): this | OAuth2LoginConfigurer<HttpSecurity> {
    return this.#customize(OAuth2LoginConfigurer<HttpSecurity>, customizer);
  }

  /** Lets users authorize the application to call providers' APIs. */
  oauth2Client(customizer: Customizing<OAuth2ClientConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  oauth2Client(): OAuth2ClientConfigurer<HttpSecurity>;
  oauth2Client(customizer?: Customizing<OAuth2ClientConfigurer<HttpSecurity>>): this | OAuth2ClientConfigurer<HttpSecurity> {
    return this.#customize(OAuth2ClientConfigurer<HttpSecurity>, customizer);
  }

  /** Lets OpenID Connect providers end their users' sessions. */
  oidcLogout(customizer: Customizing<OidcLogoutConfigurer<HttpSecurity>>): this {
    this.#customize(OidcLogoutConfigurer<HttpSecurity>, customizer);
    return this;
  }

  /** Logs callers in by bearer token. */
  oauth2ResourceServer(customizer: Customizing<OAuth2ResourceServerConfigurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  oauth2ResourceServer(): OAuth2ResourceServerConfigurer<HttpSecurity>;
  oauth2ResourceServer(
    customizer?: Customizing<OAuth2ResourceServerConfigurer<HttpSecurity>>,
  ): this | OAuth2ResourceServerConfigurer<HttpSecurity> {
    return this.#customize(OAuth2ResourceServerConfigurer<HttpSecurity>, customizer);
  }

  x509(customizer: Customizing<X509Configurer<HttpSecurity>>): this;
  /** @deprecated Pass a customizer. */
  x509(): X509Configurer<HttpSecurity>;
  x509(customizer?: Customizing<X509Configurer<HttpSecurity>>): this | X509Configurer<HttpSecurity> {
    return this.#customize(X509Configurer<HttpSecurity>, customizer);
  }

  /** Checks this chain's logins, in place of its providers and the application's. */
  authenticationManager(authenticationManager: Lambda<AuthenticationManager, 'authenticate'>): this {
    this.#authenticationManager = AuthenticationManager.of(authenticationManager);
    return this;
  }

  /** Adds a provider for this chain, asked before the application's. */
  authenticationProvider(authenticationProvider: AuthenticationProvider): this {
    this.#authenticationBuilder().authenticationProvider(authenticationProvider);
    return this;
  }

  /** Adds users for this chain, asked before the application's. */
  userDetailsService(userDetailsService: Lambda<UserDetailsService, 'loadUserByUsername'>): this {
    this.#authenticationBuilder().userDetailsService(UserDetailsService.of(userDetailsService));
    return this;
  }

  addFilter(filter: Filter): this {
    this.#filters.add(filter);
    return this;
  }

  /** The class names a position, whether or not the chain has such a filter. */
  addFilterBefore(filter: Lambda<Filter, 'doFilter'>, beforeFilter: Class<Filter>): this {
    this.#filters.addNear(filter, beforeFilter, -1);
    return this;
  }

  addFilterAfter(filter: Lambda<Filter, 'doFilter'>, afterFilter: Class<Filter>): this {
    this.#filters.addNear(filter, afterFilter, 1);
    return this;
  }

  /** Replaces nothing: a filter that is at that position stays. */
  addFilterAt(filter: Lambda<Filter, 'doFilter'>, atFilter: Class<Filter>): this {
    this.#filters.addNear(filter, atFilter, 0);
    return this;
  }

  /** Limits the chain to these requests, replacing any earlier limit. By default, it takes all. */
  securityMatcher(requestMatcher: Lambda<RequestMatcher, 'matches'>): this;
  securityMatcher(...patterns: string[]): this;
  securityMatcher(...args: (string | Lambda<RequestMatcher, 'matches'>)[]): this {
    const matchers = args.map((each) =>
      typeof each === 'string' ? matcherBuilderOf(this).matcher(each) : RequestMatcher.of(each),
    );
    this.#matcher =
      args.length === 1 && typeof args[0] !== 'string' ? (matchers[0] as RequestMatcher) : new OrRequestMatcher(matchers);
    return this;
  }

  /** Limits the chain to the requests named, in this and earlier calls. */
  securityMatchers(customizer: Customizing<HttpSecurity.RequestMatcherConfigurer>): this {
    customize(this.#matchers, customizer);
    return this;
  }

  protected override beforeConfigure(): void {
    const manager = this.#authenticationManager ?? this.#authenticationBuilder().build();
    if (manager) this.setSharedObject(AuthenticationManager, observeAuthentication(contextOf(this), manager));
    this.getConfigurer(LoginThrottlingConfigurer<HttpSecurity>)?.throttleManagerOf(this);
  }

  protected performBuild(): DefaultSecurityFilterChain {
    return new DefaultSecurityFilterChain(this.#matcher, this.#filters.sorted());
  }

  #authenticationBuilder(): AuthenticationManagerBuilder {
    return this.getSharedObject(AuthenticationManagerBuilder) ?? this.#authentication;
  }

  /** Without a customizer, it gives the configurer, to be left with `and()`. */
  #customize<C extends Configurer>(type: ConfigurerClass<C>, customizer: Customizing<C> | undefined): this | C {
    const configurer = customize(this.#getOrAdd(type), customizer);
    return customizer === undefined ? configurer : this;
  }

  #getOrAdd<C extends Configurer>(type: ConfigurerClass<C>): C {
    return this.getConfigurer<C>(type) ?? this.apply(new type(contextOf(this)));
  }
}

type Rules = AuthorizeHttpRequestsConfigurer.AuthorizationManagerRequestMatcherRegistry;
type Configurer = SecurityConfigurer<DefaultSecurityFilterChain, HttpSecurity>;
type ConfigurerClass<C> = new (context: ApplicationContext | null) => C;

export namespace HttpSecurity {
  /** Collects the requests that a chain takes. */
  export class RequestMatcherConfigurer extends AbstractRequestMatcherRegistry<RequestMatcherConfigurer> {
    protected matchers: RequestMatcher[] = [];
    readonly #http: HttpSecurity;

    /** @internal */
    constructor(http: HttpSecurity) {
      super();
      this.#http = http;
      this.setApplicationContext(contextOf(http));
    }

    /** @deprecated Pass a customizer to `securityMatchers`. */
    and(): HttpSecurity {
      return this.#http;
    }

    protected chainRequestMatchers(requestMatchers: RequestMatcher[]): this {
      this.matchers.push(...requestMatchers);
      this.#http.securityMatcher(new OrRequestMatcher([...this.matchers]));
      return this;
    }
  }
}
