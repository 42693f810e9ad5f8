import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { requireCharset } from '../../../../lang/internal/charsets.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../../../web/filter/OncePerRequestFilter.js';
import { AnonymousAuthenticationToken } from '../../../authentication/AnonymousAuthenticationToken.js';
import type { AuthenticationDetailsSource } from '../../../authentication/AuthenticationDetailsSource.js';
import { AuthenticationManager } from '../../../authentication/AuthenticationManager.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { AuthenticationException } from '../../../core/AuthenticationException.js';
import { SecurityContextHolder } from '../../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../../core/context/SecurityContextHolderStrategy.js';
import { AuthenticationEntryPoint } from '../../AuthenticationEntryPoint.js';
import { RequestAttributeSecurityContextRepository } from '../../context/RequestAttributeSecurityContextRepository.js';
import type { SecurityContextRepository } from '../../context/SecurityContextRepository.js';
import { answerOutage, isOutage } from '../../internal/outage.js';
import { required } from '../../internal/required.js';
import { AuthenticationConverter } from '../AuthenticationConverter.js';
import { asLoginFailure, authenticateWith, makeCurrent, withEarlierFactors } from '../internal/logins.js';
import { NullRememberMeServices } from '../NullRememberMeServices.js';
import type { RememberMeServices } from '../RememberMeServices.js';
import { BasicAuthenticationConverter } from './BasicAuthenticationConverter.js';

/**
 * Authenticates a request that has an `Authorization: Basic` header, and passes it on. Bad credentials go to the entry point;
 * without one, the request goes on with no user. The login lasts for the request, unless another repository is set.
 */
export class BasicAuthenticationFilter extends OncePerRequestFilter {
  readonly #manager: AuthenticationManager;
  readonly #entryPoint: AuthenticationEntryPoint | null;
  #converter: AuthenticationConverter = new BasicAuthenticationConverter();
  #strategy = SecurityContextHolder.getContextHolderStrategy();
  #rememberMeServices: RememberMeServices = new NullRememberMeServices();
  #repository: SecurityContextRepository = new RequestAttributeSecurityContextRepository();
  #charset = 'UTF-8';
  #mfaEnabled = false;

  constructor(
    authenticationManager: Lambda<AuthenticationManager, 'authenticate'>,
    authenticationEntryPoint?: Lambda<AuthenticationEntryPoint, 'commence'>,
  ) {
    super();
    this.#manager = AuthenticationManager.of(authenticationManager);
    this.#entryPoint = authenticationEntryPoint === undefined ? null : AuthenticationEntryPoint.of(authenticationEntryPoint);
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    let attempt: Awaitable<Authentication | null>;
    try {
      attempt = this.#converter.convert(request);
    } catch (failure) {
      return this.#fail(request, response, chain, failure);
    }
    if (attempt == null) return chain.doFilter(request, response);
    return this.#logIn(request, response, attempt).then(
      () => chain.doFilter(request, response),
      (failure: unknown) => this.#fail(request, response, chain, failure),
    );
  }

  /** False when that user is already logged in, which saves checking the password. It must answer at once. */
  protected authenticationIsRequired(username: string): boolean {
    const current = this.#strategy.getContext().getAuthentication();
    return !current?.isAuthenticated() || current.getName() !== username || current instanceof AnonymousAuthenticationToken;
  }

  /** Called once the user is current, before the request goes on. */
  protected onSuccessfulAuthentication(
    _request: HttpServletRequest,
    _response: HttpServletResponse,
    _authResult: Authentication,
  ): Awaitable<void> {}

  /** Called before the entry point. */
  protected onUnsuccessfulAuthentication(
    _request: HttpServletRequest,
    _response: HttpServletResponse,
    _failed: AuthenticationException,
  ): Awaitable<void> {}

  protected getAuthenticationEntryPoint(): AuthenticationEntryPoint | null {
    return this.#entryPoint;
  }

  protected getAuthenticationManager(): AuthenticationManager {
    return this.#manager;
  }

  /** True when there is no entry point. */
  protected isIgnoreFailure(): boolean {
    return this.#entryPoint === null;
  }

  protected getCredentialsCharset(_request: HttpServletRequest): string {
    return this.#charset;
  }

  /** UTF-8 by default. It reaches the converter only if that is a BasicAuthenticationConverter. */
  setCredentialsCharset(credentialsCharset: string): void {
    this.#charset = requireCharset(credentialsCharset);
    if (this.#converter instanceof BasicAuthenticationConverter) this.#converter.setCredentialsCharset(credentialsCharset);
  }

  /** It reaches the converter only if that is a BasicAuthenticationConverter. */
  setAuthenticationDetailsSource(source: Lambda<AuthenticationDetailsSource<HttpServletRequest, unknown>, 'buildDetails'>): void {
    if (this.#converter instanceof BasicAuthenticationConverter) this.#converter.setAuthenticationDetailsSource(source);
  }

  setAuthenticationConverter(converter: Lambda<AuthenticationConverter, 'convert'>): void {
    this.#converter = AuthenticationConverter.of(converter);
  }

  setRememberMeServices(rememberMeServices: RememberMeServices): void {
    this.#rememberMeServices = required(rememberMeServices, 'RememberMeServices');
  }

  setSecurityContextRepository(repository: SecurityContextRepository): void {
    this.#repository = required(repository, 'SecurityContextRepository');
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#strategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  /** Whether a further login of the same user keeps the authorities of the earlier ones. False by default. */
  @Takes(Boolean)
  setMfaEnabled(mfaEnabled: boolean): void {
    this.#mfaEnabled = mfaEnabled;
  }

  async #logIn(
    request: HttpServletRequest,
    response: HttpServletResponse,
    converted: Awaitable<Authentication | null>,
  ): Promise<void> {
    const attempt = await converted;
    if (attempt == null || !requireSync(this.authenticationIsRequired(attempt.getName()), this, 'authenticationIsRequired'))
      return;
    const authenticated = await authenticateWith(this.#manager, attempt);
    const result = this.#mfaEnabled ? withEarlierFactors(authenticated, this.#strategy) : authenticated;
    const context = makeCurrent(result, this.#strategy);
    await this.#rememberMeServices.loginSuccess(request, response, result);
    await this.#repository.saveContext(context, request, response);
    await this.onSuccessfulAuthentication(request, response, result);
  }

  async #fail(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain, thrown: unknown): Promise<void> {
    const failure = asLoginFailure(thrown, request, this.logger);
    this.#strategy.clearContext();
    await this.#rememberMeServices.loginFail(request, response);
    await this.onUnsuccessfulAuthentication(request, response, failure);
    if (isOutage(failure)) answerOutage(response);
    else if (this.#entryPoint === null) await chain.doFilter(request, response);
    else await this.#entryPoint.commence(request, response, failure);
  }
}
