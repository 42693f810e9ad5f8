import { Converter } from '../../../../context/core/convert/converter/Converter.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import { RefusalLine } from '../../../diagnostics/internal/RefusalLine.js';
import { AbstractAuthenticationProcessingFilter } from '../../../web/authentication/AbstractAuthenticationProcessingFilter.js';
import { authenticateWith, detailsFrom } from '../../../web/authentication/internal/logins.js';
import { ChainPosition } from '../../../web/internal/ChainPosition.js';
import { required } from '../../../web/internal/required.js';
import { OAuth2AuthenticationException } from '../../core/OAuth2AuthenticationException.js';
import { OAuth2ErrorCodes } from '../../core/OAuth2ErrorCodes.js';
import { authorizedClientOf } from '../authentication/internal/ExchangeToken.js';
import { OAuth2AuthenticationToken } from '../authentication/OAuth2AuthenticationToken.js';
import { OAuth2LoginAuthenticationToken } from '../authentication/OAuth2LoginAuthenticationToken.js';
import { loginFailure } from '../internal/failures.js';
import { OAuth2AuthorizedClientService } from '../OAuth2AuthorizedClientService.js';
import type { ClientRegistrationRepository } from '../registration/ClientRegistrationRepository.js';
import { AuthenticatedPrincipalOAuth2AuthorizedClientRepository } from './AuthenticatedPrincipalOAuth2AuthorizedClientRepository.js';
import type { AuthorizationRequestRepository } from './AuthorizationRequestRepository.js';
import { HttpSessionOAuth2AuthorizationRequestRepository } from './HttpSessionOAuth2AuthorizationRequestRepository.js';
import { exchangeFrom, isAuthorizationResponse, noteRefusal, registrationFor } from './internal/callbacks.js';
import type { OAuth2AuthorizedClientRepository } from './OAuth2AuthorizedClientRepository.js';

type ResultConverter = Converter<OAuth2LoginAuthenticationToken, Awaitable<OAuth2AuthenticationToken>>;

/** Finishes a login when the browser returns from the provider, and keeps the tokens as the user's authorized client. */
@ChainPosition('OAuth2LoginAuthenticationFilter')
export class OAuth2LoginAuthenticationFilter extends AbstractAuthenticationProcessingFilter {
  static readonly DEFAULT_FILTER_PROCESSES_URI = '/login/oauth2/code/*';

  readonly #registrations: ClientRegistrationRepository;
  readonly #clients: OAuth2AuthorizedClientRepository;
  #requests: AuthorizationRequestRepository = new HttpSessionOAuth2AuthorizationRequestRepository();
  #resultConverter: ResultConverter = Converter.of(finishedLogin);

  /** A service must say what it is, with `@Implements(OAuth2AuthorizedClientService)`: a repository has the same methods. */
  constructor(
    clientRegistrationRepository: ClientRegistrationRepository,
    authorizedClients: OAuth2AuthorizedClientService | OAuth2AuthorizedClientRepository,
    filterProcessesUrl: string = OAuth2LoginAuthenticationFilter.DEFAULT_FILTER_PROCESSES_URI,
  ) {
    super(filterProcessesUrl);
    this.#registrations = required(clientRegistrationRepository, 'ClientRegistrationRepository');
    this.#clients =
      authorizedClients instanceof OAuth2AuthorizedClientService
        ? new AuthenticatedPrincipalOAuth2AuthorizedClientRepository(authorizedClients)
        : required(authorizedClients, 'OAuth2AuthorizedClientRepository');
  }

  override async attemptAuthentication(
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<Authentication | null> {
    if (!isAuthorizationResponse(request))
      throw loginFailure(OAuth2ErrorCodes.INVALID_REQUEST, 'The callback needs a state, and a code or an error');
    const sent = await this.#requests.removeAuthorizationRequest(request, response);
    if (!sent) {
      const reason = request.getSession(false)
        ? 'The callback is not for the login that this session started last'
        : 'The callback came without a session. Check that the redirect URI has the host at which the login started, and that the cookie is not SameSite=Strict';
      RefusalLine.note(request, this, () => ({ cause: reason, level: 'info', text: `${reason}.` }));
      throw loginFailure('authorization_request_not_found', reason);
    }
    const attempt = new OAuth2LoginAuthenticationToken(
      await registrationFor(sent, this.#registrations),
      exchangeFrom(request, sent),
    );
    attempt.setDetails(detailsFrom(this.authenticationDetailsSource, request));
    const result = await this.#authenticate(request, attempt);
    const login = await this.#resultConverter.convert(result);
    Assert.notNull(login, 'The authentication result converter gave nothing');
    login.setDetails(attempt.getDetails());
    await this.#clients.saveAuthorizedClient(authorizedClientOf(result, login.getName()), login, request, response);
    return login;
  }

  setAuthorizationRequestRepository(repository: AuthorizationRequestRepository): void {
    this.#requests = required(repository, 'AuthorizationRequestRepository');
  }

  /** Makes the authentication that is kept. */
  setAuthenticationResultConverter(converter: Lambda<ResultConverter, 'convert'>): void {
    this.#resultConverter = Converter.of(converter);
  }

  async #authenticate(
    request: HttpServletRequest,
    attempt: OAuth2LoginAuthenticationToken,
  ): Promise<OAuth2LoginAuthenticationToken> {
    try {
      return (await authenticateWith(this.getAuthenticationManager(), attempt)) as OAuth2LoginAuthenticationToken;
    } catch (failure) {
      if (failure instanceof OAuth2AuthenticationException) noteRefusal(request, this, attempt, failure.getError());
      throw failure;
    }
  }
}

function finishedLogin(result: OAuth2LoginAuthenticationToken): OAuth2AuthenticationToken {
  return new OAuth2AuthenticationToken(
    required(result.getPrincipal(), 'OAuth2User'),
    result.getAuthorities(),
    result.getClientRegistration().getRegistrationId(),
  );
}
