import { ApplicationContext } from '../../../../../context/ApplicationContext.js';
import { ConfigurableApplicationContext } from '../../../../../context/ConfigurableApplicationContext.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { LogFactory } from '../../../../../lang/LogFactory.js';
import { AuthenticationTrustResolver } from '../../../../authentication/AuthenticationTrustResolver.js';
import { SessionRegistry } from '../../../../core/session/SessionRegistry.js';
import { SessionRegistryImpl } from '../../../../core/session/SessionRegistryImpl.js';
import { AuthenticationFailureHandler } from '../../../../web/authentication/AuthenticationFailureHandler.js';
import { ChangeSessionIdAuthenticationStrategy } from '../../../../web/authentication/session/ChangeSessionIdAuthenticationStrategy.js';
import { CompositeSessionAuthenticationStrategy } from '../../../../web/authentication/session/CompositeSessionAuthenticationStrategy.js';
import { ConcurrentSessionControlAuthenticationStrategy } from '../../../../web/authentication/session/ConcurrentSessionControlAuthenticationStrategy.js';
import { RegisterSessionAuthenticationStrategy } from '../../../../web/authentication/session/RegisterSessionAuthenticationStrategy.js';
import { SessionAuthenticationStrategy } from '../../../../web/authentication/session/SessionAuthenticationStrategy.js';
import { SimpleUrlAuthenticationFailureHandler } from '../../../../web/authentication/SimpleUrlAuthenticationFailureHandler.js';
import { DelegatingSecurityContextRepository } from '../../../../web/context/DelegatingSecurityContextRepository.js';
import { HttpSessionSecurityContextRepository } from '../../../../web/context/HttpSessionSecurityContextRepository.js';
import { NullSecurityContextRepository } from '../../../../web/context/NullSecurityContextRepository.js';
import { RequestAttributeSecurityContextRepository } from '../../../../web/context/RequestAttributeSecurityContextRepository.js';
import { SecurityContextRepository } from '../../../../web/context/SecurityContextRepository.js';
import { NullRequestCache } from '../../../../web/savedrequest/NullRequestCache.js';
import { RequestCache } from '../../../../web/savedrequest/RequestCache.js';
import { ConcurrentSessionFilter } from '../../../../web/session/ConcurrentSessionFilter.js';
import { DisableEncodeUrlFilter } from '../../../../web/session/DisableEncodeUrlFilter.js';
import { ForceEagerSessionCreationFilter } from '../../../../web/session/ForceEagerSessionCreationFilter.js';
import { HttpSessionEventPublisher } from '../../../../web/session/HttpSessionEventPublisher.js';
import { InvalidSessionStrategy } from '../../../../web/session/InvalidSessionStrategy.js';
import { SessionManagementFilter } from '../../../../web/session/SessionManagementFilter.js';
import { SimpleRedirectInvalidSessionStrategy } from '../../../../web/session/SimpleRedirectInvalidSessionStrategy.js';
import { SimpleRedirectSessionInformationExpiredStrategy } from '../../../../web/session/SimpleRedirectSessionInformationExpiredStrategy.js';
import { SessionCreationPolicy } from '../../../http/SessionCreationPolicy.js';
import { uniqueBean } from '../../../internal/beans.js';
import { buildsSecurity5 } from '../../../internal/buildsSecurity5.js';
import { type Customizing, customize } from '../../../internal/customize.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { Peer, peer } from './internal/peers.js';
import { asOneHandler } from './internal/shared.js';
import { ConcurrencyControlConfigurer, SessionFixationConfigurer } from './internal/sessionConfigs.js';
import { warnOfUnused } from './internal/warnOfUnused.js';

const logger = LogFactory.getLog('vernal.security.config.annotation.web.configurers.SessionManagementConfigurer');

/** Decides when sessions are made, what a login does to one, how many a user may have, and what happens when one has ended. */
@Peer('sessionManagement')
export class SessionManagementConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  SessionManagementConfigurer<H>,
  H
> {
  static readonly ConcurrencyControlConfigurer = ConcurrencyControlConfigurer;
  static readonly SessionFixationConfigurer = SessionFixationConfigurer;

  readonly #concurrency = new ConcurrencyControlConfigurer<H>(this);
  /** The composite keeps this very array, since CsrfConfigurer adds to it after `init`. */
  readonly #strategies: SessionAuthenticationStrategy[] = [];
  /** The settings made so far that only SessionManagementFilter can honour. */
  readonly #needFilter = new Set<string>();
  #composite: SessionAuthenticationStrategy | null = null;
  #fixationStrategy: SessionAuthenticationStrategy = new ChangeSessionIdAuthenticationStrategy();
  #fixationChosen = false;
  #providedStrategy: SessionAuthenticationStrategy | null = null;
  #invalidSessionUrl: string | null = null;
  #invalidSessionStrategy: InvalidSessionStrategy | null = null;
  #errorUrl: string | null = null;
  #failureHandler: AuthenticationFailureHandler | null = null;
  #policy: SessionCreationPolicy | null = null;
  #requireExplicit: boolean | null = null;
  #urlRewriting = false;
  #filterRepository: SecurityContextRepository = new HttpSessionSecurityContextRepository();

  /** Where a request is redirected when its session has ended. */
  invalidSessionUrl(invalidSessionUrl: string): this {
    this.#invalidSessionUrl = invalidSessionUrl;
    return this.#needsFilter('invalidSessionUrl');
  }

  /** Takes the place of `invalidSessionUrl`. */
  invalidSessionStrategy(strategy: Lambda<InvalidSessionStrategy, 'onInvalidSessionDetected'>): this {
    this.#invalidSessionStrategy = InvalidSessionStrategy.of(strategy);
    return this.#needsFilter('invalidSessionStrategy');
  }

  /** False adds SessionManagementFilter, which applies the session strategy to logins that have not done so themselves. */
  requireExplicitAuthenticationStrategy(requireExplicit: boolean): this {
    this.#requireExplicit = requireExplicit;
    return this;
  }

  /** Where SessionManagementFilter redirects a login that the session strategy refuses. By default it answers 401. */
  sessionAuthenticationErrorUrl(errorUrl: string): this {
    this.#errorUrl = errorUrl;
    return this.#needsFilter('sessionAuthenticationErrorUrl');
  }

  /** Takes the place of `sessionAuthenticationErrorUrl`. */
  sessionAuthenticationFailureHandler(handler: Lambda<AuthenticationFailureHandler, 'onAuthenticationFailure'>): this {
    this.#failureHandler = AuthenticationFailureHandler.of(handler);
    return this.#needsFilter('sessionAuthenticationFailureHandler');
  }

  /** True leaves out DisableEncodeUrlFilter and logs a warning: the container never puts a session id in a URL. */
  enableSessionUrlRewriting(enable: boolean): this {
    this.#urlRewriting = enable;
    return this;
  }

  sessionCreationPolicy(policy: SessionCreationPolicy): this {
    Assert.isInstanceOf(SessionCreationPolicy, policy, 'sessionCreationPolicy takes a constant');
    this.#policy = policy;
    return this.#needsFilter('sessionCreationPolicy');
  }

  /** Takes the place of the fixation strategy. */
  sessionAuthenticationStrategy(strategy: Lambda<SessionAuthenticationStrategy, 'onAuthentication'>): this {
    this.#providedStrategy = SessionAuthenticationStrategy.of(strategy);
    return this.#needsFilter('sessionAuthenticationStrategy');
  }

  /** Runs at each login, besides the others. */
  addSessionAuthenticationStrategy(strategy: Lambda<SessionAuthenticationStrategy, 'onAuthentication'>): this {
    this.#strategies.push(SessionAuthenticationStrategy.of(strategy));
    return this;
  }

  sessionFixation(): SessionFixationConfigurer<H>;
  sessionFixation(customizer: Customizing<SessionFixationConfigurer<H>>): this;
  sessionFixation(customizer?: Customizing<SessionFixationConfigurer<H>>): SessionFixationConfigurer<H> | this {
    const fixation = customize(new SessionFixationConfigurer<H>(this), customizer);
    return customizer === undefined ? fixation : this;
  }

  /** Limits each user's sessions. Unlike `sessionConcurrency`, it also adds SessionManagementFilter. */
  maximumSessions(maximumSessions: number): ConcurrencyControlConfigurer<H> {
    this.#needsFilter('maximumSessions');
    return this.#concurrency.maximumSessions(maximumSessions);
  }

  sessionConcurrency(customizer: Customizing<ConcurrencyControlConfigurer<H>>): this {
    customize(this.#concurrency, customizer);
    return this;
  }

  override init(http: H): void {
    this.#shareRepository(http);
    if (this.getSessionCreationPolicy() === SessionCreationPolicy.STATELESS && http.getSharedObject(RequestCache) === null) {
      http.setSharedObject(RequestCache, new NullRequestCache());
    }
    http.setSharedObject(SessionAuthenticationStrategy, this.#sessionStrategy(http));
    const invalidSession = this.getInvalidSessionStrategy();
    if (invalidSession) http.setSharedObject(InvalidSessionStrategy, invalidSession);
  }

  override configure(http: H): void {
    Assert.state(
      this.#requireExplicit !== true || this.#needFilter.size === 0,
      () =>
        `requireExplicitAuthenticationStrategy(true) leaves out SessionManagementFilter, which is needed by ${[...this.#needFilter].join(', ')}. Remove one or the other.`,
    );
    this.#warnOfUnused();
    if (!(this.#requireExplicit ?? !buildsSecurity5(http)) || this.#needFilter.size > 0)
      http.addFilter(this.postProcess(this.#managementFilter(http)));
    if (this.#concurrency.settings.limit) http.addFilter(this.postProcess(this.#concurrencyFilter(http)));
    if (this.#urlRewriting)
      logger.warn('enableSessionUrlRewriting(true) puts no session id in URLs: clients must accept cookies');
    else http.addFilter(new DisableEncodeUrlFilter());
    if (this.#policy === SessionCreationPolicy.ALWAYS) http.addFilter(new ForceEagerSessionCreationFilter());
  }

  /** @internal */
  useFixationStrategy(strategy: SessionAuthenticationStrategy): this {
    this.#fixationStrategy = strategy;
    this.#fixationChosen = true;
    return this;
  }

  /** @internal */
  getInvalidSessionStrategy(): InvalidSessionStrategy | null {
    if (this.#invalidSessionUrl !== null)
      this.#invalidSessionStrategy ??= new SimpleRedirectInvalidSessionStrategy(this.#invalidSessionUrl);
    return this.#invalidSessionStrategy;
  }

  /** @internal */
  getSessionCreationPolicy(): SessionCreationPolicy {
    return this.#policy ?? this.getBuilder().getSharedObject(SessionCreationPolicy) ?? SessionCreationPolicy.IF_REQUIRED;
  }

  #warnOfUnused(): void {
    const { limit, expiredUrl, expiredStrategy, preventsLogin, registry } = this.#concurrency.settings;
    if (!limit) {
      const settings = {
        expiredUrl,
        expiredSessionStrategy: expiredStrategy,
        maxSessionsPreventsLogin: preventsLogin,
        sessionRegistry: registry,
      };
      warnOfUnused(
        'sessionConcurrency()',
        settings,
        'no session is counted until you call maximumSessions(), with -1 for no limit.',
      );
    }
    if (this.#providedStrategy) {
      const reason = 'sessionAuthenticationStrategy() takes its place. Use addSessionAuthenticationStrategy() to have both.';
      warnOfUnused('sessionManagement()', { sessionFixation: this.#fixationChosen }, reason);
    }
  }

  #needsFilter(setting: string): this {
    this.#needFilter.add(setting);
    return this;
  }

  #shareRepository(http: H): void {
    const policy = this.getSessionCreationPolicy();
    const given = http.getSharedObject(SecurityContextRepository);
    if (given) {
      this.#filterRepository = given;
    } else if (policy === SessionCreationPolicy.STATELESS) {
      this.#filterRepository = new NullSecurityContextRepository();
      const inRequest = new RequestAttributeSecurityContextRepository();
      http.setSharedObject(SecurityContextRepository, buildsSecurity5(http) ? this.#filterRepository : inRequest);
    } else {
      const inSession = new HttpSessionSecurityContextRepository();
      inSession.setAllowSessionCreation(policy !== SessionCreationPolicy.NEVER);
      const trustResolver = http.getSharedObject(AuthenticationTrustResolver);
      if (trustResolver) inSession.setTrustResolver(trustResolver);
      this.#filterRepository = inSession;
      http.setSharedObject(
        SecurityContextRepository,
        buildsSecurity5(http)
          ? inSession
          : new DelegatingSecurityContextRepository(inSession, new RequestAttributeSecurityContextRepository()),
      );
    }
  }

  #sessionStrategy(http: H): SessionAuthenticationStrategy {
    if (this.#composite) return this.#composite;
    const fixation = this.#providedStrategy ?? this.postProcess(this.#fixationStrategy);
    const { limit, preventsLogin } = this.#concurrency.settings;
    if (limit) {
      const control = new ConcurrentSessionControlAuthenticationStrategy(this.#registry(http));
      control.setMaximumSessions(limit);
      control.setExceptionIfMaximumExceeded(preventsLogin);
      this.#strategies.push(
        this.postProcess(control),
        fixation,
        this.postProcess(new RegisterSessionAuthenticationStrategy(this.#registry(http))),
      );
    } else {
      this.#strategies.push(fixation);
    }
    return (this.#composite = this.postProcess(new CompositeSessionAuthenticationStrategy(this.#strategies)));
  }

  #registry(http: H): SessionRegistry {
    const settings = this.#concurrency.settings;
    settings.registry ??= uniqueBean(http, SessionRegistry);
    if (settings.registry) return settings.registry;
    const own = new SessionRegistryImpl();
    const context = http.getSharedObject(ApplicationContext);
    if (context instanceof ConfigurableApplicationContext) context.addApplicationListener(own);
    return (settings.registry = own);
  }

  #managementFilter(http: H): SessionManagementFilter {
    const filter = new SessionManagementFilter(this.#filterRepository, this.#sessionStrategy(http));
    if (this.#errorUrl !== null) this.#failureHandler ??= new SimpleUrlAuthenticationFailureHandler(this.#errorUrl);
    if (this.#failureHandler) filter.setAuthenticationFailureHandler(this.#failureHandler);
    filter.setInvalidSessionStrategy(this.getInvalidSessionStrategy());
    const trustResolver = http.getSharedObject(AuthenticationTrustResolver);
    if (trustResolver) filter.setTrustResolver(trustResolver);
    filter.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    return filter;
  }

  #concurrencyFilter(http: H): ConcurrentSessionFilter {
    const { expiredStrategy, expiredUrl } = this.#concurrency.settings;
    const answer =
      expiredStrategy ?? (expiredUrl === null ? undefined : new SimpleRedirectSessionInformationExpiredStrategy(expiredUrl));
    const registry = this.#registry(http);
    const filter = new ConcurrentSessionFilter(registry, answer);
    const handlers = peer(http, 'logout')?.getLogoutHandlers() ?? [];
    if (handlers.length > 0) filter.setLogoutHandlers([asOneHandler(handlers)]);
    filter.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    if (
      registry instanceof SessionRegistryImpl &&
      http.getSharedObject(ApplicationContext)?.getBeanNamesForType(HttpSessionEventPublisher).length === 0
    ) {
      logger.warn(
        'Sessions are limited, but there is no HttpSessionEventPublisher bean, so ended sessions still count. Declare one.',
      );
    }
    return filter;
  }
}

export declare namespace SessionManagementConfigurer {
  type ConcurrencyControlConfigurer<H extends HttpSecurityBuilder = HttpSecurity> = InstanceType<
    typeof SessionManagementConfigurer.ConcurrencyControlConfigurer<H>
  >;
  type SessionFixationConfigurer<H extends HttpSecurityBuilder = HttpSecurity> = InstanceType<
    typeof SessionManagementConfigurer.SessionFixationConfigurer<H>
  >;
}
