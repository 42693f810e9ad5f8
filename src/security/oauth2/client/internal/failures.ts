import type { Awaitable } from '../../../../lang/Awaitable.js';
import { sameSecret } from '../../../crypto/internal/bytes.js';
import type { OAuth2AccessTokenResponse } from '../../core/endpoint/OAuth2AccessTokenResponse.js';
import type { OAuth2AuthorizationExchange } from '../../core/endpoint/OAuth2AuthorizationExchange.js';
import type { OAuth2AuthorizationRequest } from '../../core/endpoint/OAuth2AuthorizationRequest.js';
import { OAuth2AuthenticationException } from '../../core/OAuth2AuthenticationException.js';
import { OAuth2AuthorizationException } from '../../core/OAuth2AuthorizationException.js';
import { OAuth2Error } from '../../core/OAuth2Error.js';
import type { OAuth2AccessTokenResponseClient } from '../endpoint/OAuth2AccessTokenResponseClient.js';
import { OAuth2AuthorizationCodeGrantRequest } from '../endpoint/OAuth2AuthorizationCodeGrantRequest.js';
import type { ClientRegistration } from '../registration/ClientRegistration.js';

/** A login's failure, which shows its code in its message. */
export function loginFailure(
  error: OAuth2Error | string,
  description: string | null = null,
  cause?: unknown,
): OAuth2AuthenticationException {
  const described = typeof error === 'string' ? new OAuth2Error(error, description) : error;
  return new OAuth2AuthenticationException(described, described.toString(), cause);
}

/** Runs a step of a login, where a refused authorization is a failed login. */
export async function failingTheLogin<T>(step: () => Awaitable<T>): Promise<T> {
  try {
    return await step();
  } catch (failure) {
    throw failure instanceof OAuth2AuthorizationException ? loginFailure(failure.getError(), null, failure) : failure;
  }
}

/** Redeems the code, unless the provider refused or the answer is to another request. */
export function redeemCode(
  client: OAuth2AccessTokenResponseClient<OAuth2AuthorizationCodeGrantRequest>,
  registration: ClientRegistration,
  exchange: OAuth2AuthorizationExchange,
): Awaitable<OAuth2AccessTokenResponse> {
  const response = exchange.getAuthorizationResponse();
  const error = response.getError();
  if (error) throw new OAuth2AuthorizationException(error);
  if (!hasState(exchange.getAuthorizationRequest(), response.getState())) {
    throw new OAuth2AuthorizationException(new OAuth2Error('invalid_state_parameter', 'The state is not the one that was sent'));
  }
  return client.getTokenResponse(new OAuth2AuthorizationCodeGrantRequest(registration, exchange));
}

export function hasState(request: OAuth2AuthorizationRequest, state: string | null): boolean {
  const sent = request.getState();
  return sent !== null && state !== null && sameSecret(sent, state);
}
