import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { andThen } from '../../../../lang/internal/awaitables.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../../../web/filter/OncePerRequestFilter.js';
import { UriComponentsBuilder } from '../../../../web/util/UriComponentsBuilder.js';
import { UriUtils } from '../../../../web/util/UriUtils.js';
import { AuthenticationManager } from '../../../authentication/AuthenticationManager.js';
import { SecurityContextHolder } from '../../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../../core/context/SecurityContextHolderStrategy.js';
import { authenticateWith } from '../../../web/authentication/internal/logins.js';
import { WebAuthenticationDetailsSource } from '../../../web/authentication/WebAuthenticationDetailsSource.js';
import { DefaultRedirectStrategy } from '../../../web/DefaultRedirectStrategy.js';
import { ChainPosition } from '../../../web/internal/ChainPosition.js';
import { required } from '../../../web/internal/required.js';
import { HttpSessionRequestCache } from '../../../web/savedrequest/HttpSessionRequestCache.js';
import type { RequestCache } from '../../../web/savedrequest/RequestCache.js';
import type { OAuth2AuthorizationRequest } from '../../core/endpoint/OAuth2AuthorizationRequest.js';
import { OAuth2AuthorizationException } from '../../core/OAuth2AuthorizationException.js';
import type { OAuth2Error } from '../../core/OAuth2Error.js';
import { authorizedClientOf } from '../authentication/internal/ExchangeToken.js';
import { OAuth2AuthorizationCodeAuthenticationToken } from '../authentication/OAuth2AuthorizationCodeAuthenticationToken.js';
import { urlWithoutQuery } from '../internal/uriTemplates.js';
import type { ClientRegistrationRepository } from '../registration/ClientRegistrationRepository.js';
import type { AuthorizationRequestRepository } from './AuthorizationRequestRepository.js';
import { HttpSessionOAuth2AuthorizationRequestRepository } from './HttpSessionOAuth2AuthorizationRequestRepository.js';
import { exchangeFrom, isAuthorizationResponse, noteRefusal, registrationFor } from './internal/callbacks.js';
import type { OAuth2AuthorizedClientRepository } from './OAuth2AuthorizedClientRepository.js';

/** Finishes an authorization that logs nobody in: keeps the tokens, and returns to the page that needed them. */
@ChainPosition('OAuth2AuthorizationCodeGrantFilter')
export class OAuth2AuthorizationCodeGrantFilter extends OncePerRequestFilter {
  readonly #registrations: ClientRegistrationRepository;
  readonly #clients: OAuth2AuthorizedClientRepository;
  readonly #manager: AuthenticationManager;
  readonly #redirectStrategy = new DefaultRedirectStrategy();
  #requests: AuthorizationRequestRepository = new HttpSessionOAuth2AuthorizationRequestRepository();
  #requestCache: RequestCache = new HttpSessionRequestCache();
  #strategy = SecurityContextHolder.getContextHolderStrategy();

  constructor(
    clientRegistrationRepository: ClientRegistrationRepository,
    authorizedClientRepository: OAuth2AuthorizedClientRepository,
    authenticationManager: Lambda<AuthenticationManager, 'authenticate'>,
  ) {
    super();
    this.#registrations = required(clientRegistrationRepository, 'ClientRegistrationRepository');
    this.#clients = required(authorizedClientRepository, 'OAuth2AuthorizedClientRepository');
    this.#manager = AuthenticationManager.of(authenticationManager);
  }

  setAuthorizationRequestRepository(repository: AuthorizationRequestRepository): void {
    this.#requests = required(repository, 'AuthorizationRequestRepository');
  }

  setRequestCache(requestCache: RequestCache): void {
    this.#requestCache = required(requestCache, 'RequestCache');
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#strategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    if (!isAuthorizationResponse(request)) return chain.doFilter(request, response);
    return andThen(this.#requests.loadAuthorizationRequest(request), (sent) =>
      sent && isAtRedirectUri(request, sent) ? this.#finish(request, response, sent) : chain.doFilter(request, response),
    );
  }

  async #finish(request: HttpServletRequest, response: HttpServletResponse, sent: OAuth2AuthorizationRequest): Promise<void> {
    await this.#requests.removeAuthorizationRequest(request, response);
    const redirectUri = sent.getRedirectUri() ?? '';
    const attempt = new OAuth2AuthorizationCodeAuthenticationToken(
      await registrationFor(sent, this.#registrations),
      exchangeFrom(request, sent),
    );
    attempt.setDetails(new WebAuthenticationDetailsSource().buildDetails(request));
    let result: OAuth2AuthorizationCodeAuthenticationToken;
    try {
      result = (await authenticateWith(this.#manager, attempt)) as OAuth2AuthorizationCodeAuthenticationToken;
    } catch (failure) {
      if (!(failure instanceof OAuth2AuthorizationException)) throw failure;
      noteRefusal(request, this, attempt, failure.getError());
      return this.#redirectStrategy.sendRedirect(request, response, withError(redirectUri, failure.getError()));
    }
    const user = this.#strategy.getContext().getAuthentication();
    await this.#clients.saveAuthorizedClient(
      authorizedClientOf(result, user?.getName() ?? 'anonymousUser'),
      user,
      request,
      response,
    );
    const saved = await this.#requestCache.getRequest(request, response);
    if (saved) await this.#requestCache.removeRequest(request, response);
    return this.#redirectStrategy.sendRedirect(request, response, saved?.getRedirectUrl() ?? redirectUri);
  }
}

/** The provider adds parameters to the redirect URI, and must keep those that it had. */
function isAtRedirectUri(request: HttpServletRequest, sent: OAuth2AuthorizationRequest): boolean {
  const [path, query = ''] = (sent.getRedirectUri() ?? '').split('?', 2);
  const given = new URLSearchParams(request.getQueryString() ?? '');
  return (
    path === urlWithoutQuery(request) &&
    [...new URLSearchParams(query)].every(([name, value]) => given.getAll(name).includes(value))
  );
}

function withError(uri: string, error: OAuth2Error): string {
  const builder = UriComponentsBuilder.fromUriString(uri);
  const fields = { error: error.getErrorCode(), error_description: error.getDescription(), error_uri: error.getUri() };
  for (const [name, value] of Object.entries(fields)) if (value) builder.queryParam(name, UriUtils.encodeQueryParam(value));
  return builder.build().toUriString();
}
