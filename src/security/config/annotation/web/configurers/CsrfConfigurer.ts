import type { ApplicationContext } from '../../../../../context/ApplicationContext.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import type { AccessDeniedHandler } from '../../../../web/access/AccessDeniedHandler.js';
import { AccessDeniedHandlerImpl } from '../../../../web/access/AccessDeniedHandlerImpl.js';
import { DelegatingAccessDeniedHandler } from '../../../../web/access/DelegatingAccessDeniedHandler.js';
import { SessionAuthenticationStrategy } from '../../../../web/authentication/session/SessionAuthenticationStrategy.js';
import { CookieCsrfTokenRepository } from '../../../../web/csrf/CookieCsrfTokenRepository.js';
import { CsrfAuthenticationStrategy } from '../../../../web/csrf/CsrfAuthenticationStrategy.js';
import { CsrfFilter } from '../../../../web/csrf/CsrfFilter.js';
import { CsrfLogoutHandler } from '../../../../web/csrf/CsrfLogoutHandler.js';
import { CsrfTokenRepository } from '../../../../web/csrf/CsrfTokenRepository.js';
import { CsrfTokenRequestAttributeHandler } from '../../../../web/csrf/CsrfTokenRequestAttributeHandler.js';
import { CsrfTokenRequestHandler } from '../../../../web/csrf/CsrfTokenRequestHandler.js';
import { HttpSessionCsrfTokenRepository } from '../../../../web/csrf/HttpSessionCsrfTokenRepository.js';
import { SpaCsrfTokenRequestHandler } from '../../../../web/csrf/internal/SpaCsrfTokenRequestHandler.js';
import { MissingCsrfTokenException } from '../../../../web/csrf/MissingCsrfTokenException.js';
import { InvalidSessionAccessDeniedHandler } from '../../../../web/session/InvalidSessionAccessDeniedHandler.js';
import { AndRequestMatcher } from '../../../../web/util/matcher/AndRequestMatcher.js';
import { NegatedRequestMatcher } from '../../../../web/util/matcher/NegatedRequestMatcher.js';
import { OrRequestMatcher } from '../../../../web/util/matcher/OrRequestMatcher.js';
import { RequestMatcher } from '../../../../web/util/matcher/RequestMatcher.js';
import { matcherBuilderOf } from '../../../internal/beans.js';
import { buildsSecurity5 } from '../../../internal/buildsSecurity5.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { Peer, peer } from './internal/peers.js';
import { observeDenials } from '../../../internal/observing.js';
import { FetchMetadataCheck } from '../../../../web/csrf/internal/FetchMetadataCheck.js';

/** Adds CsrfFilter, and has the token replaced at login and logout. */
@Peer('csrf')
export class CsrfConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<CsrfConfigurer<H>, H> {
  readonly #context: ApplicationContext | null;
  readonly #ignored: RequestMatcher[] = [];
  readonly #defaultRepository = new HttpSessionCsrfTokenRepository();
  #repository: CsrfTokenRepository = this.#defaultRepository;
  #required: RequestMatcher = CsrfFilter.DEFAULT_CSRF_MATCHER;
  #requestHandler: CsrfTokenRequestHandler | null = null;
  #sessionStrategy: SessionAuthenticationStrategy | null = null;
  #fetchMetadata: FetchMetadataCheck | null = null;

  constructor(context: ApplicationContext | null = null) {
    super();
    this.#context = context;
  }

  /** HttpSessionCsrfTokenRepository by default. */
  csrfTokenRepository(repository: CsrfTokenRepository): this {
    Assert.isInstanceOf(CsrfTokenRepository, repository, 'csrfTokenRepository takes a repository');
    this.#repository = repository;
    return this;
  }

  /** Which requests need a token: by default, all but GET, HEAD, TRACE and OPTIONS. */
  requireCsrfProtectionMatcher(matcher: Lambda<RequestMatcher, 'matches'>): this {
    this.#required = RequestMatcher.of(matcher);
    return this;
  }

  /** XorCsrfTokenRequestAttributeHandler by default. */
  csrfTokenRequestHandler(handler: Lambda<CsrfTokenRequestHandler, 'handle'>): this {
    this.#requestHandler = CsrfTokenRequestHandler.of(handler);
    return this;
  }

  /** Requests that fit any of these path patterns or matchers need no token. */
  ignoringRequestMatchers(...matchers: (string | Lambda<RequestMatcher, 'matches'>)[]): this {
    for (const each of matchers) {
      this.#ignored.push(typeof each === 'string' ? matcherBuilderOf(this.#context).matcher(each) : RequestMatcher.of(each));
    }
    return this;
  }

  /** Replaces CsrfAuthenticationStrategy, which drops the token at login. */
  sessionAuthenticationStrategy(strategy: Lambda<SessionAuthenticationStrategy, 'onAuthentication'>): this {
    this.#sessionStrategy = SessionAuthenticationStrategy.of(strategy);
    return this;
  }

  /** For single-page applications: a script reads the cookie `XSRF-TOKEN` and sends it back as `X-XSRF-TOKEN`. */
  spa(): this {
    this.#repository = CookieCsrfTokenRepository.withHttpOnlyFalse();
    this.#requestHandler = new SpaCsrfTokenRequestHandler();
    return this;
  }

  /**
   * Ours, not Spring's. Judges a request by its Sec-Fetch-Site header, or else by Origin, and asks for the token only when neither
   * tells. Other origins are refused, unless they are named here, as in `https://app.example.com`.
   */
  fetchMetadata(...trustedOrigins: string[]): this {
    this.#fetchMetadata = new FetchMetadataCheck(trustedOrigins);
    return this;
  }

  override configure(http: H): void {
    if (buildsSecurity5(http)) this.#requestHandler ??= this.#unmaskedHandler();
    const filter = new CsrfFilter(this.#repository);
    filter.setRequireCsrfProtectionMatcher(
      this.#ignored.length === 0
        ? this.#required
        : new AndRequestMatcher(this.#required, new NegatedRequestMatcher(new OrRequestMatcher(...this.#ignored))),
    );
    filter.setAccessDeniedHandler(observeDenials(this.#context, this.#deniedHandler(http)));
    if (this.#requestHandler) filter.setRequestHandler(this.#requestHandler);
    if (this.#fetchMetadata) filter.useFetchMetadata(this.#fetchMetadata);
    peer(http, 'logout')?.addLogoutHandler(new CsrfLogoutHandler(this.#repository));
    peer(http, 'sessionManagement')?.addSessionAuthenticationStrategy(this.#sessionStrategy ?? this.#tokenReplacement());
    http.addFilter(this.postProcess(filter));
  }

  /** Security 5 deferred the token only for its default repository, so a cookie repository sets its cookie on any request. */
  #unmaskedHandler(): CsrfTokenRequestHandler {
    const handler = new CsrfTokenRequestAttributeHandler();
    if (this.#repository !== this.#defaultRepository) handler.setCsrfRequestAttributeName(null);
    return handler;
  }

  #deniedHandler(http: H): AccessDeniedHandler {
    const usual = peer(http, 'exceptionHandling')?.getAccessDeniedHandler(http) ?? new AccessDeniedHandlerImpl();
    const invalidSession = peer(http, 'sessionManagement')?.getInvalidSessionStrategy();
    if (!invalidSession) return usual;
    return new DelegatingAccessDeniedHandler(
      new Map([[MissingCsrfTokenException, new InvalidSessionAccessDeniedHandler(invalidSession)]]),
      usual,
    );
  }

  #tokenReplacement(): SessionAuthenticationStrategy {
    const strategy = new CsrfAuthenticationStrategy(this.#repository);
    if (this.#requestHandler) strategy.setRequestHandler(this.#requestHandler);
    return strategy;
  }
}
