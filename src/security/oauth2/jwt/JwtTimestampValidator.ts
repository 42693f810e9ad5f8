import { Clock } from '../../../lang/Clock.js';
import { Duration } from '../../../lang/Duration.js';
import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { required } from '../../web/internal/required.js';
import { claimToText } from '../core/internal/claimValues.js';
import { OAuth2TokenValidator } from '../core/OAuth2TokenValidator.js';
import { OAuth2TokenValidatorResult } from '../core/OAuth2TokenValidatorResult.js';
import { skewMillis, tokenRefusal } from './internal/verdicts.js';
import type { Jwt } from './Jwt.js';

/** Refuses a token after its `exp` or before its `nbf`, allowing for clocks that differ by 60 seconds, or the given skew. */
@Implements(OAuth2TokenValidator)
export class JwtTimestampValidator implements OAuth2TokenValidator<Jwt> {
  readonly #skew: number;
  #clock = Clock.systemUTC();
  #allowEmptyExpiry = true;
  #allowEmptyNotBefore = true;

  constructor(clockSkew: Duration = Duration.ofSeconds(60)) {
    this.#skew = skewMillis(clockSkew);
  }

  validate(token: Jwt): OAuth2TokenValidatorResult {
    const now = this.#clock.millis();
    const expiry = token.getExpiresAt();
    if (expiry === null && !this.#allowEmptyExpiry) return tokenRefusal('The token has no exp claim');
    if (expiry !== null && now - this.#skew > expiry.getTime())
      return tokenRefusal(`The token expired at ${claimToText(expiry)}`);
    const start = token.getNotBefore();
    if (start === null && !this.#allowEmptyNotBefore) return tokenRefusal('The token has no nbf claim');
    if (start !== null && now + this.#skew < start.getTime())
      return tokenRefusal(`The token is not valid until ${claimToText(start)}`);
    return OAuth2TokenValidatorResult.success();
  }

  /** True by default: a token without `exp` never expires. */
  @Takes(Boolean)
  setAllowEmptyExpiryClaim(allow: boolean): void {
    this.#allowEmptyExpiry = allow;
  }

  /** True by default. */
  @Takes(Boolean)
  setAllowEmptyNotBeforeClaim(allow: boolean): void {
    this.#allowEmptyNotBefore = allow;
  }

  setClock(clock: Clock): void {
    this.#clock = required(clock, 'Clock');
  }
}
