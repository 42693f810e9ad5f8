import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { andThen, tryCatch } from '../../../../lang/internal/awaitables.js';
import { causesOf } from '../../../../lang/internal/causesOf.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { ServletRequest } from '../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../servlet/ServletResponse.js';
import { OncePerRequestFilter } from '../../../../web/filter/OncePerRequestFilter.js';
import { AuthenticationServiceException } from '../../../authentication/AuthenticationExceptions.js';
import { RefusalLine } from '../../../diagnostics/internal/RefusalLine.js';
import { AuthenticationFailureHandler } from '../../../web/authentication/AuthenticationFailureHandler.js';
import { DefaultRedirectStrategy } from '../../../web/DefaultRedirectStrategy.js';
import { ChainPosition } from '../../../web/internal/ChainPosition.js';
import { required } from '../../../web/internal/required.js';
import { RedirectStrategy } from '../../../web/RedirectStrategy.js';
import { HttpSessionRequestCache } from '../../../web/savedrequest/HttpSessionRequestCache.js';
import type { RequestCache } from '../../../web/savedrequest/RequestCache.js';
import type { OAuth2AuthorizationRequest } from '../../core/endpoint/OAuth2AuthorizationRequest.js';
import { ClientAuthorizationRequiredException } from '../ClientAuthorizationRequiredException.js';
import type { ClientRegistrationRepository } from '../registration/ClientRegistrationRepository.js';
import type { AuthorizationRequestRepository } from './AuthorizationRequestRepository.js';
import { DefaultOAuth2AuthorizationRequestResolver } from './DefaultOAuth2AuthorizationRequestResolver.js';
import { HttpSessionOAuth2AuthorizationRequestRepository } from './HttpSessionOAuth2AuthorizationRequestRepository.js';
import { InvalidClientRegistrationIdException } from './internal/InvalidClientRegistrationIdException.js';
import { OAuth2AuthorizationRequestResolver } from './OAuth2AuthorizationRequestResolver.js';

const MARK = 'vernal.security.oauth2.client.LOGIN_CHAIN';

/** Sends the browser to a provider: when a request asks for that, and when the application throws ClientAuthorizationRequiredException. */
@ChainPosition('OAuth2AuthorizationRequestRedirectFilter')
export class OAuth2AuthorizationRequestRedirectFilter extends OncePerRequestFilter {
  static readonly DEFAULT_AUTHORIZATION_REQUEST_BASE_URI = '/oauth2/authorization';

  readonly #resolver: OAuth2AuthorizationRequestResolver;
  #repository: AuthorizationRequestRepository = new HttpSessionOAuth2AuthorizationRequestRepository();
  #redirectStrategy: RedirectStrategy = new DefaultRedirectStrategy();
  #requestCache: RequestCache = new HttpSessionRequestCache();
  #failureHandler: AuthenticationFailureHandler | null = null;
  #marks = false;

  constructor(clientRegistrationRepository: ClientRegistrationRepository, authorizationRequestBaseUri?: string);
  constructor(authorizationRequestResolver: Lambda<OAuth2AuthorizationRequestResolver, 'resolve'>);
  constructor(source: ClientRegistrationRepository | Lambda<OAuth2AuthorizationRequestResolver, 'resolve'>, baseUri?: string) {
    super();
    this.#resolver =
      'findByRegistrationId' in required(source, 'OAuth2AuthorizationRequestResolver')
        ? new DefaultOAuth2AuthorizationRequestResolver(source as ClientRegistrationRepository, baseUri)
        : OAuth2AuthorizationRequestResolver.of(source as OAuth2AuthorizationRequestResolver);
  }

  setAuthorizationRedirectStrategy(strategy: Lambda<RedirectStrategy, 'sendRedirect'>): void {
    this.#redirectStrategy = RedirectStrategy.of(strategy);
  }

  setAuthorizationRequestRepository(repository: AuthorizationRequestRepository): void {
    this.#repository = required(repository, 'AuthorizationRequestRepository');
  }

  setRequestCache(requestCache: RequestCache): void {
    this.#requestCache = required(requestCache, 'RequestCache');
  }

  /** Answers when no authorization request can be made, as for an unknown registration. By default, with status 500. */
  setAuthenticationFailureHandler(handler: Lambda<AuthenticationFailureHandler, 'onAuthenticationFailure'>): void {
    this.#failureHandler = AuthenticationFailureHandler.of(handler);
  }

  /** @internal From now on, `hasMarked` tells the requests of this filter's chain from others. */
  leaveMarks(): void {
    this.#marks = true;
  }

  /** @internal */
  hasMarked(request: HttpServletRequest | null): boolean {
    return request?.getAttribute(MARK) === this;
  }

  override doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    if (this.#marks) request.setAttribute(MARK, this);
    return super.doFilter(request, response, chain);
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    const answered = tryCatch(
      () => andThen(this.#resolver.resolve(request), (found) => found != null && this.#redirect(request, response, found)),
      (failure) => this.#fail(request, response, failure),
    );
    return andThen(answered, (done) =>
      done
        ? undefined
        : tryCatch(
            () => chain.doFilter(request, response),
            (failure) => this.#authorizeIfRequired(request, response, failure),
          ),
    );
  }

  async #authorizeIfRequired(request: HttpServletRequest, response: HttpServletResponse, thrown: unknown): Promise<void> {
    const needed = causesOf(thrown).find((each) => each instanceof ClientAuthorizationRequiredException);
    if (!needed || response.isCommitted()) throw thrown;
    try {
      const authorizationRequest = await this.#resolver.resolve(request, needed.getClientRegistrationId());
      if (!authorizationRequest) throw needed;
      await this.#requestCache.saveRequest(request, response);
      await this.#redirect(request, response, authorizationRequest);
    } catch (failure) {
      await this.#fail(request, response, failure);
    }
  }

  async #redirect(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authorization: OAuth2AuthorizationRequest,
  ): Promise<true> {
    await this.#repository.saveAuthorizationRequest(authorization, request, response);
    await this.#redirectStrategy.sendRedirect(request, response, authorization.getAuthorizationRequestUri());
    return true;
  }

  async #fail(request: HttpServletRequest, response: HttpServletResponse, failure: unknown): Promise<true> {
    const message = 'No authorization request could be made';
    if (this.#failureHandler) {
      await this.#failureHandler.onAuthenticationFailure(request, response, new AuthenticationServiceException(message, failure));
      return true;
    }
    if (failure instanceof InvalidClientRegistrationIdException) {
      RefusalLine.note(request, this, () => ({ cause: 'oauth2 registration', level: 'warn', text: `${failure.message}.` }));
    } else {
      this.logger.error(message, failure);
    }
    response.sendError(HttpServletResponse.SC_INTERNAL_SERVER_ERROR);
    return true;
  }
}
