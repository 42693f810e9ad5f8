import type { OAuth2AccessTokenResponse } from '../../../core/endpoint/OAuth2AccessTokenResponse.js';
import { OidcParameterNames } from '../../../core/oidc/endpoint/OidcParameterNames.js';
import { OidcIdToken } from '../../../core/oidc/OidcIdToken.js';
import type { JwtDecoderFactory } from '../../../jwt/JwtDecoderFactory.js';
import { JwtException } from '../../../jwt/JwtExceptions.js';
import { loginFailure } from '../../internal/failures.js';
import type { ClientRegistration } from '../../registration/ClientRegistration.js';

export const INVALID_ID_TOKEN = 'invalid_id_token';

/** The ID token of a response, verified. */
export async function idTokenOf(
  response: OAuth2AccessTokenResponse,
  registration: ClientRegistration,
  decoders: JwtDecoderFactory<ClientRegistration>,
): Promise<OidcIdToken> {
  const text = response.getAdditionalParameters().get(OidcParameterNames.ID_TOKEN);
  if (typeof text !== 'string')
    throw loginFailure(INVALID_ID_TOKEN, 'The token response has no ID token, though the scope openid was asked for');
  try {
    const jwt = await decoders.createDecoder(registration).decode(text);
    return new OidcIdToken(jwt.getTokenValue(), jwt.getIssuedAt(), jwt.getExpiresAt(), jwt.getClaims());
  } catch (failure) {
    throw failure instanceof JwtException ? loginFailure(INVALID_ID_TOKEN, failure.message, failure) : failure;
  }
}
