import { ApplicationContext } from '../../../../../../context/ApplicationContext.js';
import { ApplicationContextAware } from '../../../../../../context/ApplicationContextAware.js';
import { Autowired } from '../../../../../../context/beans/factory/annotation/Autowired.js';
import { Order } from '../../../../../../context/core/annotation/Order.js';
import { Assert } from '../../../../../../lang/Assert.js';
import type { Class } from '../../../../../../lang/Class.js';
import { Implements } from '../../../../../../lang/Implements.js';
import { describeType } from '../../../../../../lang/internal/interfaces.js';
import { AuthenticationManager } from '../../../../../../security/authentication/AuthenticationManager.js';
import { AuthenticationTrustResolver } from '../../../../../../security/authentication/AuthenticationTrustResolver.js';
import { AuthenticationTrustResolverImpl } from '../../../../../../security/authentication/AuthenticationTrustResolverImpl.js';
import { AuthenticationManagerBuilder } from '../../../../../../security/config/annotation/authentication/builders/AuthenticationManagerBuilder.js';
import { AuthenticationConfiguration } from '../../../../../../security/config/annotation/authentication/configuration/AuthenticationConfiguration.js';
import { newAuthenticationManagerBuilder } from '../../../../../../security/config/annotation/authentication/internal/contextBuilders.js';
import { HttpSecurity } from '../../../../../../security/config/annotation/web/builders/HttpSecurity.js';
import type { WebSecurity } from '../../../../../../security/config/annotation/web/builders/WebSecurity.js';
import { withProtections } from '../../../../../../security/config/annotation/web/configuration/internal/HttpSecurityConfiguration.js';
import { peer } from '../../../../../../security/config/annotation/web/configurers/internal/peers.js';
import { WebSecurityConfigurer } from '../../../../../../security/config/annotation/web/WebSecurityConfigurer.js';
import { Customizer } from '../../../../../../security/config/Customizer.js';
import { uniqueBean } from '../../../../../../security/config/internal/beans.js';
import { refusePromise } from '../../../../../../security/config/internal/customize.js';
import { ObjectPostProcessor } from '../../../../../../security/config/ObjectPostProcessor.js';
import { markAsSecurity5 } from '../../../../../../security/core/internal/security5.js';
import { UserDetailsService } from '../../../../../../security/core/userdetails/UserDetailsService.js';
import { PathPatternRequestMatcher } from '../../../../../../security/web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { ContentNegotiationStrategy } from '../../../../../../web/accept/ContentNegotiationStrategy.js';
import { HeaderContentNegotiationStrategy } from '../../../../../../web/accept/HeaderContentNegotiationStrategy.js';
import { WebApplicationContext } from '../../../../../../web/context/WebApplicationContext.js';
import { callConfigure, checkOrder, warnOfMissing } from './internal/adapterChecks.js';
import { AuthenticationManagerDelegate, UserDetailsServiceDelegate } from './internal/delegates.js';

/**
 * Security 5's way to declare one chain. Having one gives the whole application the defaults of Spring Security 5.7.
 *
 * @example
 * ```ts
 * @Configuration
 * class Site extends WebSecurityConfigurerAdapter {
 *   override configure(target: AuthenticationManagerBuilder | HttpSecurity | WebSecurity): void {
 *     if (target instanceof HttpSecurity) target.authorizeRequests().anyRequest().authenticated().and().formLogin();
 *     else super.configure(target);
 *   }
 * }
 * ```
 * @deprecated Declare SecurityFilterChain and WebSecurityCustomizer beans.
 */
@Order(100)
@Implements(WebSecurityConfigurer, ApplicationContextAware)
export abstract class WebSecurityConfigurerAdapter implements WebSecurityConfigurer<WebSecurity>, ApplicationContextAware {
  readonly #disableDefaults: boolean;
  #context: ApplicationContext | null = null;
  #postProcessor: ObjectPostProcessor | null = null;
  #authentication: AuthenticationConfiguration | null = null;
  #trustResolver: AuthenticationTrustResolver = new AuthenticationTrustResolverImpl();
  /** What `configure` is given. Its manager is the parent of the chain's own. */
  #localBuilder: AuthenticationManagerBuilder | null = null;
  #chainBuilder: AuthenticationManagerBuilder | null = null;
  #usesGlobalUsers = false;
  #built: { manager: AuthenticationManager | null } | null = null;
  #http: HttpSecurity | null = null;

  /** With `disableDefaults`, the chain starts with no filters at all. */
  constructor(disableDefaults = false) {
    this.#disableDefaults = disableDefaults;
  }

  /**
   * Java's three overloads: it is called once with each argument, in this order, and an override passes those that it does not
   * handle to `super`. By default, the application's users log in by form or by Basic, and every request needs that.
   */
  configure(target: AuthenticationManagerBuilder | HttpSecurity | WebSecurity): void {
    if (target instanceof AuthenticationManagerBuilder) this.#usesGlobalUsers = true;
    if (target instanceof HttpSecurity) {
      target.authorizeRequests((rules) => rules.anyRequest().authenticated());
      target.formLogin(Customizer.withDefaults()).httpBasic(Customizer.withDefaults());
    }
  }

  init(web: WebSecurity): void {
    const context = this.getApplicationContext();
    checkOrder(this, context.getBeansOfType(WebSecurityConfigurerAdapter).values(), context);
    web.addSecurityFilterChainBuilder(this.getHttp());
  }

  /** Override it with `@Bean` to offer this chain's manager to other beans. */
  authenticationManagerBean(): AuthenticationManager {
    let manager: AuthenticationManager | null = null;
    return new AuthenticationManagerDelegate(() => {
      manager ??= this.#http?.getSharedObject(AuthenticationManager) ?? null;
      Assert.state(manager !== null, `${describeType(this)} has no AuthenticationManager: it has no users, or is not built yet`);
      return manager;
    });
  }

  /** Override it with `@Bean` to offer the users of `configure` to other beans. */
  userDetailsServiceBean(): UserDetailsService {
    return this.#users();
  }

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
    markAsSecurity5(context);
    const servletContext = context instanceof WebApplicationContext ? context.getServletContext() : null;
    if (servletContext) markAsSecurity5(servletContext);
  }

  @Autowired({ parameters: [{ type: AuthenticationTrustResolver, required: false }] })
  setTrustResolver(trustResolver: AuthenticationTrustResolver | null): void {
    this.#trustResolver = trustResolver ?? this.#trustResolver;
  }

  @Autowired({ parameters: [{ type: ObjectPostProcessor, required: false }] })
  setObjectPostProcessor(objectPostProcessor: ObjectPostProcessor | null): void {
    this.#postProcessor = objectPostProcessor;
  }

  @Autowired({ parameters: [{ type: AuthenticationConfiguration, required: false }] })
  setAuthenticationConfiguration(authenticationConfiguration: AuthenticationConfiguration | null): void {
    this.#authentication = authenticationConfiguration;
  }

  /** The manager made of what `configure` was given, or else the application's. As in Java, it is null if there are no users. */
  protected authenticationManager(): AuthenticationManager {
    if (this.#built === null) {
      const builder = (this.#localBuilder = this.#newBuilder());
      callConfigure(this, builder);
      this.#built = {
        manager: this.#usesGlobalUsers ? (this.#authentication?.getAuthenticationManager() ?? null) : builder.build(),
      };
      if (!this.#usesGlobalUsers && this.#built.manager === null) warnOfMissing('no users', this);
    }
    return this.#built.manager as AuthenticationManager;
  }

  /** The users that remember-me and X.509 fall back on. */
  protected userDetailsService(): UserDetailsService {
    return this.#users();
  }

  protected getHttp(): HttpSecurity {
    if (this.#http) return this.#http;
    const context = this.getApplicationContext();
    const parent = refusePromise(this.authenticationManager(), `${describeType(this)}.authenticationManager()`);
    this.#chainBuilder = this.#newBuilder().parentAuthenticationManager(parent);
    const shared = new Map<Class, unknown>([
      ...(this.#localBuilder?.getSharedObjects() ?? []),
      [UserDetailsService, refusePromise(this.userDetailsService(), `${describeType(this)}.userDetailsService()`)],
      [ApplicationContext, context],
      [ContentNegotiationStrategy, uniqueBean(context, ContentNegotiationStrategy) ?? new HeaderContentNegotiationStrategy()],
      [AuthenticationTrustResolver, this.#trustResolver],
      // The URLs of logins and logouts did not follow MVC's servlet path.
      [PathPatternRequestMatcher.Builder, PathPatternRequestMatcher.withDefaults()],
    ]);
    const http = (this.#http = new HttpSecurity(this.#requirePostProcessor(), this.#chainBuilder, shared));
    if (!this.#disableDefaults) withProtections(http);
    callConfigure(this, http);
    if (!peer(http, 'authorizeRequests') && !peer(http, 'authorizeHttpRequests'))
      warnOfMissing('no rules, so its requests are open', this);
    return http;
  }

  protected getApplicationContext(): ApplicationContext {
    Assert.state(this.#context !== null, () => `${describeType(this)} has no context yet. Make it a bean, with @Configuration.`);
    return this.#context;
  }

  #requirePostProcessor(): ObjectPostProcessor {
    Assert.state(this.#postProcessor !== null, () => `${describeType(this)} needs @EnableWebSecurity on some configuration`);
    return this.#postProcessor;
  }

  #newBuilder(): AuthenticationManagerBuilder {
    return newAuthenticationManagerBuilder(this.#requirePostProcessor(), this.getApplicationContext());
  }

  #users(): UserDetailsService {
    return new UserDetailsServiceDelegate(() => {
      const context = this.getApplicationContext();
      const builders = [this.#localBuilder, uniqueBean(context, AuthenticationManagerBuilder), this.#chainBuilder];
      return [
        ...builders.map((builder) => builder?.getDefaultUserDetailsService() ?? null),
        uniqueBean(context, UserDetailsService),
      ];
    });
  }
}
