import type { Consumer, Lambda } from '../../../../../lang/Functions.js';
import { AccessDeniedHandler } from '../../../../web/access/AccessDeniedHandler.js';
import { AccessDeniedHandlerImpl } from '../../../../web/access/AccessDeniedHandlerImpl.js';
import { DelegatingMissingAuthorityAccessDeniedHandler } from '../../../../web/access/DelegatingMissingAuthorityAccessDeniedHandler.js';
import { ExceptionTranslationFilter } from '../../../../web/access/ExceptionTranslationFilter.js';
import { RequestMatcherDelegatingAccessDeniedHandler } from '../../../../web/access/RequestMatcherDelegatingAccessDeniedHandler.js';
import { DelegatingAuthenticationEntryPoint } from '../../../../web/authentication/DelegatingAuthenticationEntryPoint.js';
import { Http403ForbiddenEntryPoint } from '../../../../web/authentication/Http403ForbiddenEntryPoint.js';
import { AuthenticationEntryPoint } from '../../../../web/AuthenticationEntryPoint.js';
import { HttpSessionRequestCache } from '../../../../web/savedrequest/HttpSessionRequestCache.js';
import { RequestCache } from '../../../../web/savedrequest/RequestCache.js';
import { RequestMatcher } from '../../../../web/util/matcher/RequestMatcher.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { Peer } from './internal/peers.js';

type EntryPointLambda = Lambda<AuthenticationEntryPoint, 'commence'>;

/** Adds ExceptionTranslationFilter: how a caller is asked to log in, and how a denial is answered. */
@Peer('exceptionHandling')
export class ExceptionHandlingConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  ExceptionHandlingConfigurer<H>,
  H
> {
  #entryPoint: AuthenticationEntryPoint | null = null;
  #deniedHandler: AccessDeniedHandler | null = null;
  #defaultEntryPoints: DelegatingAuthenticationEntryPoint.Builder | null = null;
  readonly #defaultDeniedHandlers = new Map<RequestMatcher, AccessDeniedHandler>();
  #missingAuthorities: DelegatingMissingAuthorityAccessDeniedHandler.Builder | null = null;

  /** Forwards denials to this path, with status 403. */
  accessDeniedPage(accessDeniedUrl: string): this {
    const handler = new AccessDeniedHandlerImpl();
    handler.setErrorPage(accessDeniedUrl);
    return this.accessDeniedHandler(handler);
  }

  /** Answers every denial, in place of all defaults. */
  accessDeniedHandler(accessDeniedHandler: Lambda<AccessDeniedHandler, 'handle'>): this {
    this.#deniedHandler = AccessDeniedHandler.of(accessDeniedHandler);
    return this;
  }

  /** Answers the denials that the matcher fits. If it is the only one, it answers all. */
  defaultAccessDeniedHandlerFor(
    deniedHandler: Lambda<AccessDeniedHandler, 'handle'>,
    preferredMatcher: Lambda<RequestMatcher, 'matches'>,
  ): this {
    this.#defaultDeniedHandlers.set(RequestMatcher.of(preferredMatcher), AccessDeniedHandler.of(deniedHandler));
    return this;
  }

  /** Sends a user who lacks the authority, usually a factor, to log in. A function of one argument is given the builder. */
  defaultDeniedHandlerForMissingAuthority(
    entryPoint: AuthenticationEntryPoint | Consumer<DelegatingAuthenticationEntryPoint.Builder>,
    authority: string,
  ): this {
    this.#missingAuthorities ??= DelegatingMissingAuthorityAccessDeniedHandler.builder();
    this.#missingAuthorities.addEntryPointFor(entryPoint, authority);
    return this;
  }

  /** Starts every login, in place of all defaults. The generated login page is then left out. */
  authenticationEntryPoint(authenticationEntryPoint: EntryPointLambda): this {
    this.#entryPoint = AuthenticationEntryPoint.of(authenticationEntryPoint);
    return this;
  }

  /** Starts the logins that the matcher fits. The first one added also takes those that no matcher fits. */
  defaultAuthenticationEntryPointFor(entryPoint: EntryPointLambda, preferredMatcher: Lambda<RequestMatcher, 'matches'>): this {
    this.#defaultEntryPoints ??= DelegatingAuthenticationEntryPoint.builder();
    this.#defaultEntryPoints.addEntryPointFor(AuthenticationEntryPoint.of(entryPoint), RequestMatcher.of(preferredMatcher));
    return this;
  }

  override configure(http: H): void {
    const filter = new ExceptionTranslationFilter(this.getAuthenticationEntryPoint(http), requestCacheOf(http));
    filter.setAccessDeniedHandler(this.getAccessDeniedHandler(http));
    filter.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    http.addFilter(this.postProcess(filter));
  }

  /** @internal */
  hasExplicitEntryPoint(): boolean {
    return this.#entryPoint !== null;
  }

  /** @internal */
  getAuthenticationEntryPoint(_http: H): AuthenticationEntryPoint {
    return this.#entryPoint ?? this.#defaultEntryPoints?.build() ?? new Http403ForbiddenEntryPoint();
  }

  /** @internal */
  getAccessDeniedHandler(http: H): AccessDeniedHandler {
    if (this.#deniedHandler) return this.#deniedHandler;
    const [first = new AccessDeniedHandlerImpl(), second] = this.#defaultDeniedHandlers.values();
    const byRequest = second
      ? new RequestMatcherDelegatingAccessDeniedHandler(this.#defaultDeniedHandlers, new AccessDeniedHandlerImpl())
      : first;
    if (!this.#missingAuthorities) return byRequest;
    const byAuthority = this.#missingAuthorities.build();
    byAuthority.setRequestCache(requestCacheOf(http));
    byAuthority.setDefaultAccessDeniedHandler(byRequest);
    return byAuthority;
  }
}

function requestCacheOf(http: HttpSecurityBuilder): RequestCache {
  return http.getSharedObject(RequestCache) ?? new HttpSessionRequestCache();
}
