import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { Authentication } from '../../../../core/Authentication.js';
import type { Claims } from '../../../core/internal/claimValues.js';
import { UNPROVEN_CERTIFICATE, confirmationIn, provesCertificate } from '../../../jwt/internal/confirmation.js';
import { AbstractOAuth2TokenAuthenticationToken } from '../authentication/AbstractOAuth2TokenAuthenticationToken.js';
import { InvalidBearerTokenException } from '../InvalidBearerTokenException.js';

const boundClaims = new WeakMap<Authentication, Claims>();

/** Remembers that an attempt's token is bound, since a custom converter may give an Authentication that does not show it. */
export function noteBinding(attempt: Authentication, claims: Claims): void {
  if (claims.has('cnf')) boundClaims.set(attempt, claims);
}

/** The claims of the token behind a login, if they are known. */
export function claimsBehind(attempt: Authentication, result: Authentication): Claims | null {
  return (
    boundClaims.get(attempt) ?? (result instanceof AbstractOAuth2TokenAuthenticationToken ? result.getTokenAttributes() : null)
  );
}

/** For a token that came as a plain bearer token: refuses one that is bound to a key, or to another certificate. */
export function refuseUnproven(claims: Claims | null, request: HttpServletRequest): void {
  const confirmation = claims && confirmationIn(claims);
  if (confirmation === null) return;
  if (['jkt', 'jwk', 'jwe', 'kid'].some((member) => confirmation.get(member))) {
    throw new InvalidBearerTokenException('The token is bound to a key, so it needs a proof of that key');
  }
  if (!provesCertificate(confirmation, request)) throw new InvalidBearerTokenException(UNPROVEN_CERTIFICATE);
}
