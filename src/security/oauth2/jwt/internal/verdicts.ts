import { Assert } from '../../../../lang/Assert.js';
import { Duration } from '../../../../lang/Duration.js';
import { OAuth2Error } from '../../core/OAuth2Error.js';
import { OAuth2ErrorCodes } from '../../core/OAuth2ErrorCodes.js';
import { OAuth2TokenValidatorResult } from '../../core/OAuth2TokenValidatorResult.js';

export const INVALID_TOKEN_URI = 'https://tools.ietf.org/html/rfc6750#section-3.1';

/** The description goes to the client, so it never quotes the token. */
export function tokenRefusal(description: string, code: string = OAuth2ErrorCodes.INVALID_TOKEN): OAuth2TokenValidatorResult {
  return OAuth2TokenValidatorResult.failure(new OAuth2Error(code, description, INVALID_TOKEN_URI));
}

export function tokenVerdict(valid: boolean, description: string, code?: string): OAuth2TokenValidatorResult {
  return valid === true ? OAuth2TokenValidatorResult.success() : tokenRefusal(description, code);
}

export function skewMillis(skew: Duration): number {
  Assert.isTrue(skew instanceof Duration && !skew.isNegative(), 'A clock skew must be a Duration that is not negative');
  return skew.toMillis();
}
