import { Clock } from '../../../lang/Clock.js';
import { Duration } from '../../../lang/Duration.js';
import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { required } from '../../web/internal/required.js';
import { OAuth2TokenValidator } from '../core/OAuth2TokenValidator.js';
import type { OAuth2TokenValidatorResult } from '../core/OAuth2TokenValidatorResult.js';
import { skewMillis, tokenVerdict } from './internal/verdicts.js';
import type { Jwt } from './Jwt.js';

/** Accepts only a token that was issued just now: its `iat` is within the clock skew, 60 seconds by default. */
@Implements(OAuth2TokenValidator)
export class JwtIssuedAtValidator implements OAuth2TokenValidator<Jwt> {
  readonly #claimRequired: boolean;
  #skew = 60_000;
  #clock = Clock.systemUTC();

  constructor(claimRequired = false) {
    this.#claimRequired = claimRequired;
  }

  validate(token: Jwt): OAuth2TokenValidatorResult {
    const issuedAt = token.getIssuedAt();
    if (issuedAt === null) return tokenVerdict(!this.#claimRequired, 'The token has no iat claim');
    return tokenVerdict(
      Math.abs(this.#clock.millis() - issuedAt.getTime()) <= this.#skew,
      'The iat claim is too far from the present',
    );
  }

  @Takes(Duration)
  setClockSkew(clockSkew: Duration): void {
    this.#skew = skewMillis(clockSkew);
  }

  setClock(clock: Clock): void {
    this.#clock = required(clock, 'Clock');
  }
}
