import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen, isPromise, requireSync } from '../../../lang/internal/awaitables.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../../web/filter/OncePerRequestFilter.js';
import type { Authentication } from '../../core/Authentication.js';
import { sameSecret } from '../../crypto/internal/bytes.js';
import { RefusalLine } from '../../diagnostics/internal/RefusalLine.js';
import { AccessDeniedHandler } from '../access/AccessDeniedHandler.js';
import { AccessDeniedHandlerImpl } from '../access/AccessDeniedHandlerImpl.js';
import { RequestMatcher } from '../util/matcher/RequestMatcher.js';
import { CsrfAuthenticationStrategy } from './CsrfAuthenticationStrategy.js';
import type { CsrfTokenRepository } from './CsrfTokenRepository.js';
import { CsrfTokenRequestHandler } from './CsrfTokenRequestHandler.js';
import { DeferredCsrfToken } from './DeferredCsrfToken.js';
import { explainCsrfRefusal } from './internal/explainCsrfRefusal.js';
import { deferredTokenOf } from './internal/RepositoryToken.js';
import { sentTokenValue } from './internal/tokenValues.js';
import { InvalidCsrfTokenException } from './InvalidCsrfTokenException.js';
import { MissingCsrfTokenException } from './MissingCsrfTokenException.js';
import { XorCsrfTokenRequestAttributeHandler } from './XorCsrfTokenRequestAttributeHandler.js';
import { CsrfException } from './CsrfException.js';
import type { FetchMetadataCheck } from './internal/FetchMetadataCheck.js';

const SKIP = 'vernal.security.web.csrf.CsrfFilter.SKIP';
// Read once, since a class's name is a call into the engine.
const DEFERRED_TOKEN = DeferredCsrfToken.name;

@Implements(RequestMatcher)
class UnsafeMethodMatcher implements RequestMatcher {
  matches(request: HttpServletRequest): boolean {
    const method = request.getMethod();
    return method !== 'GET' && method !== 'HEAD' && method !== 'TRACE' && method !== 'OPTIONS';
  }

  toString(): string {
    return 'any method but GET, HEAD, TRACE and OPTIONS';
  }
}

/** Refuses a request that may change state unless it carries the client's CSRF token. */
export class CsrfFilter extends OncePerRequestFilter {
  /** Matches every method but GET, HEAD, TRACE and OPTIONS. */
  static readonly DEFAULT_CSRF_MATCHER: RequestMatcher = new UnsafeMethodMatcher();

  #repository: CsrfTokenRepository;
  #matcher: RequestMatcher = CsrfFilter.DEFAULT_CSRF_MATCHER;
  #deniedHandler: AccessDeniedHandler = new AccessDeniedHandlerImpl();
  #requestHandler: CsrfTokenRequestHandler = new XorCsrfTokenRequestAttributeHandler();
  #fetchMetadata: FetchMetadataCheck | null = null;

  constructor(tokenRepository: CsrfTokenRepository) {
    super();
    Assert.notNull(tokenRepository, 'CsrfFilter needs a CsrfTokenRepository');
    this.#repository = tokenRepository;
  }

  /** @internal For `vernal/test`, which puts its own in front. */
  repositoryForTests(): CsrfTokenRepository {
    return this.#repository;
  }

  /** @internal */
  useRepositoryForTests(repository: CsrfTokenRepository): void {
    this.#repository = repository;
  }

  /** @internal */
  requestHandlerForTests(): CsrfTokenRequestHandler {
    return this.#requestHandler;
  }

  /** Called from an earlier filter, lets this request pass unchecked. */
  static skipRequest(request: HttpServletRequest): void {
    request.setAttribute(SKIP, true);
  }

  setRequireCsrfProtectionMatcher(matcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#matcher = RequestMatcher.of(matcher);
  }

  setAccessDeniedHandler(handler: Lambda<AccessDeniedHandler, 'handle'>): void {
    this.#deniedHandler = AccessDeniedHandler.of(handler);
  }

  setRequestHandler(handler: Lambda<CsrfTokenRequestHandler, 'handle'>): void {
    this.#requestHandler = CsrfTokenRequestHandler.of(handler);
  }

  /** @internal Asked before the token. */
  useFetchMetadata(check: FetchMetadataCheck): void {
    this.#fetchMetadata = check;
  }

  /** @internal For diagnostics. */
  requiresToken(request: HttpServletRequest): boolean {
    return requireSync(this.#matcher.matches(request), this.#matcher, 'matches') && this.#fetchMetadata?.judge(request) !== true;
  }

  /** @internal For a login that has run no session strategy. */
  renewToken(login: Authentication, request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    const strategy = new CsrfAuthenticationStrategy(this.#repository);
    strategy.setRequestHandler(this.#requestHandler);
    return strategy.onAuthentication(login, request, response);
  }

  protected override shouldNotFilter(request: HttpServletRequest): boolean {
    return request.getAttribute(SKIP) === true;
  }

  protected override doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Awaitable<void> {
    const deferred = deferredTokenOf(this.#repository, request, response);
    if (isPromise(deferred)) return deferred.then((loaded) => this.#offer(loaded, request, response, chain));
    return this.#offer(deferred, request, response, chain);
  }

  #offer(
    deferred: DeferredCsrfToken,
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Awaitable<void> {
    request.setAttribute(DEFERRED_TOKEN, deferred);
    const offered = this.#requestHandler.handle(request, response, () => deferred.get());
    if (isPromise(offered)) return offered.then(() => this.#guard(deferred, request, response, chain));
    return this.#guard(deferred, request, response, chain);
  }

  #guard(
    deferred: DeferredCsrfToken,
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Awaitable<void> {
    const guarded = requireSync(this.#matcher.matches(request), this.#matcher, 'matches');
    const verdict = guarded ? (this.#fetchMetadata?.judge(request) ?? null) : true;
    if (verdict === true) return chain.doFilter(request, response);
    if (verdict === null) return this.#verify(deferred, request, response, chain);
    RefusalLine.note(request, this, () => ({ cause: verdict, level: 'warn', text: verdict }));
    return this.#deniedHandler.handle(request, response, new CsrfException('The request came from another origin'));
  }

  #verify(
    deferred: DeferredCsrfToken,
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Awaitable<void> {
    const expected = deferred.get();
    const handler = this.#requestHandler;
    const resolved = handler.resolveCsrfTokenValue
      ? handler.resolveCsrfTokenValue(request, expected)
      : sentTokenValue(request, expected);
    return andThen(resolved, (actual) => {
      if (typeof actual === 'string' && sameSecret(expected.getToken(), actual)) return chain.doFilter(request, response);
      const missing = deferred.isGenerated();
      RefusalLine.note(request, this, () => {
        const text = explainCsrfRefusal(request, expected, missing);
        return { cause: text, level: 'warn', text };
      });
      const refusal = missing ? new MissingCsrfTokenException(actual) : new InvalidCsrfTokenException(expected, actual);
      return this.#deniedHandler.handle(request, response, refusal);
    });
  }
}
