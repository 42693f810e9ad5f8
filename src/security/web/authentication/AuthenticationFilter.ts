import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../../web/filter/OncePerRequestFilter.js';
import { HttpStatus } from '../../../web/http/HttpStatus.js';
import { AuthenticationManager } from '../../authentication/AuthenticationManager.js';
import { AuthenticationManagerResolver } from '../../authentication/AuthenticationManagerResolver.js';
import type { Authentication } from '../../core/Authentication.js';
import { SecurityContextHolder } from '../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import { RequestAttributeSecurityContextRepository } from '../context/RequestAttributeSecurityContextRepository.js';
import type { SecurityContextRepository } from '../context/SecurityContextRepository.js';
import { ChainPosition } from '../internal/ChainPosition.js';
import { required } from '../internal/required.js';
import { AnyRequestMatcher } from '../util/matcher/AnyRequestMatcher.js';
import { matchesRequest } from '../util/matcher/internal/matching.js';
import { RequestMatcher } from '../util/matcher/RequestMatcher.js';
import { AuthenticationConverter } from './AuthenticationConverter.js';
import { AuthenticationEntryPointFailureHandler } from './AuthenticationEntryPointFailureHandler.js';
import { AuthenticationFailureHandler } from './AuthenticationFailureHandler.js';
import { AuthenticationSuccessHandler } from './AuthenticationSuccessHandler.js';
import { HttpStatusEntryPoint } from './HttpStatusEntryPoint.js';
import { asLoginFailure, authenticateWith, makeCurrent, withEarlierFactors } from './internal/logins.js';
import { SavedRequestAwareAuthenticationSuccessHandler } from './SavedRequestAwareAuthenticationSuccessHandler.js';

type Manager = Lambda<AuthenticationManager, 'authenticate'>;
type Resolver = AuthenticationManagerResolver<HttpServletRequest>;
type ChainAware = (
  request: HttpServletRequest,
  response: HttpServletResponse,
  chain: FilterChain,
  authentication: Authentication,
) => Awaitable<void>;

let instances = 0;

/**
 * Authenticates any request in which a converter finds credentials, and passes the others on. Success changes the session id,
 * calls the success handler, which by default redirects, and continues the chain. Failure answers 401 by default.
 */
@ChainPosition('AuthenticationFilter')
export class AuthenticationFilter extends OncePerRequestFilter {
  readonly #defaultName = `AuthenticationFilter-${++instances}`;
  #resolver: Resolver;
  #converter: AuthenticationConverter;
  #matcher = AnyRequestMatcher.INSTANCE;
  #strategy = SecurityContextHolder.getContextHolderStrategy();
  #successHandler: AuthenticationSuccessHandler = new SavedRequestAwareAuthenticationSuccessHandler();
  #failureHandler: AuthenticationFailureHandler = new AuthenticationEntryPointFailureHandler(
    new HttpStatusEntryPoint(HttpStatus.UNAUTHORIZED),
  );
  #repository: SecurityContextRepository = new RequestAttributeSecurityContextRepository();
  #mfaEnabled = false;

  /** A plain function is taken for a manager; write a resolver as `AuthenticationManagerResolver.of(...)`. */
  constructor(managerOrResolver: Manager | Resolver, authenticationConverter: Lambda<AuthenticationConverter, 'convert'>) {
    super();
    const given = required(managerOrResolver, 'AuthenticationManager');
    this.#resolver = 'resolve' in given ? given : always(AuthenticationManager.of(given));
    this.#converter = AuthenticationConverter.of(authenticationConverter);
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    return matchesRequest(this.#matcher, request) ? this.#logIn(request, response, chain) : chain.doFilter(request, response);
  }

  /** Unique to each instance that has no name, so that a chain can hold several. */
  protected override getAlreadyFilteredAttributeName(): string {
    return (this.getFilterName() ?? this.#defaultName) + OncePerRequestFilter.ALREADY_FILTERED_SUFFIX;
  }

  getRequestMatcher(): RequestMatcher {
    return this.#matcher;
  }

  /** Every request by default. */
  setRequestMatcher(requestMatcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#matcher = RequestMatcher.of(requestMatcher);
  }

  getAuthenticationConverter(): AuthenticationConverter {
    return this.#converter;
  }

  setAuthenticationConverter(converter: Lambda<AuthenticationConverter, 'convert'>): void {
    this.#converter = AuthenticationConverter.of(converter);
  }

  getSuccessHandler(): AuthenticationSuccessHandler {
    return this.#successHandler;
  }

  setSuccessHandler(handler: Lambda<AuthenticationSuccessHandler, 'onAuthenticationSuccess'>): void {
    this.#successHandler = AuthenticationSuccessHandler.of(handler);
  }

  getFailureHandler(): AuthenticationFailureHandler {
    return this.#failureHandler;
  }

  setFailureHandler(handler: Lambda<AuthenticationFailureHandler, 'onAuthenticationFailure'>): void {
    this.#failureHandler = AuthenticationFailureHandler.of(handler);
  }

  getAuthenticationManagerResolver(): Resolver {
    return this.#resolver;
  }

  setAuthenticationManagerResolver(resolver: Lambda<Resolver, 'resolve'>): void {
    this.#resolver = AuthenticationManagerResolver.of(resolver);
  }

  /** By default the login lasts for the request. */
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

  async #logIn(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Promise<void> {
    try {
      const attempt = await this.#converter.convert(request);
      if (attempt == null) return await chain.doFilter(request, response);
      const authenticated = await authenticateWith(await this.#resolver.resolve(request), attempt);
      const result = this.#mfaEnabled ? withEarlierFactors(authenticated, this.#strategy) : authenticated;
      if (request.getSession(false) !== null) request.changeSessionId();
      await this.#repository.saveContext(makeCurrent(result, this.#strategy), request, response);
      const handler = this.#successHandler;
      if (handler.onAuthenticationSuccess.length > 3) {
        return await (handler.onAuthenticationSuccess as unknown as ChainAware).call(handler, request, response, chain, result);
      }
      await handler.onAuthenticationSuccess(request, response, result);
      await chain.doFilter(request, response);
    } catch (thrown) {
      const failure = asLoginFailure(thrown, request, this.logger);
      this.#strategy.clearContext();
      await this.#failureHandler.onAuthenticationFailure(request, response, failure);
    }
  }
}

const always = (manager: AuthenticationManager): Resolver => AuthenticationManagerResolver.of(() => manager);
