import { Clock } from '../../../lang/Clock.js';
import { Duration } from '../../../lang/Duration.js';
import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { required } from '../../web/internal/required.js';
import { OAuth2ErrorCodes } from '../core/OAuth2ErrorCodes.js';
import { OAuth2TokenValidator } from '../core/OAuth2TokenValidator.js';
import { OAuth2TokenValidatorResult } from '../core/OAuth2TokenValidatorResult.js';
import { sha256Url, thumbprintOfJwk } from './internal/confirmation.js';
import { skewMillis, tokenRefusal } from './internal/verdicts.js';
import type { Jwt } from './Jwt.js';

const MAX_PROOFS = 100_000;
const MAX_PROOFS_PER_KEY = 10_000;

const refusal = (description: string): OAuth2TokenValidatorResult =>
  tokenRefusal(description, OAuth2ErrorCodes.INVALID_DPOP_PROOF);

/**
 * Accepts each DPoP proof once in this process, and only while its `iat` is within the clock skew, 30 seconds by default.
 * It remembers 100,000 proofs, 10,000 for one key, and refuses more rather than forget one that is still good.
 */
@Implements(OAuth2TokenValidator)
export class DPoPProofReplayValidator implements OAuth2TokenValidator<Jwt> {
  readonly #seen = new Map<string, { key: string; until: number }>();
  readonly #counts = new Map<string, number>();
  #skew = 30_000;
  #clock = Clock.systemUTC();

  async validate(proof: Jwt): Promise<OAuth2TokenValidatorResult> {
    const key = await thumbprintOfJwk(proof.getHeaders().get('jwk'));
    // Nothing waits from here on, so two requests with one proof cannot both pass.
    const now = this.#clock.millis();
    const id = proof.getId();
    if (key === null || !id) return refusal('The proof needs a jwk header and a jti claim');
    if (Math.abs(now - (proof.getIssuedAt()?.getTime() ?? Infinity)) > this.#skew)
      return refusal('The proof needs a recent iat claim');
    this.#forgetExpired(now);
    const entry = sha256Url(key + id);
    const count = this.#counts.get(key) ?? 0;
    if (this.#seen.has(entry)) return refusal('The proof has been used before');
    if (count >= MAX_PROOFS_PER_KEY || this.#seen.size >= MAX_PROOFS)
      return refusal('Too many proofs have arrived. Try again later');
    this.#seen.set(entry, { key, until: now + 2 * this.#skew });
    this.#counts.set(key, count + 1);
    return OAuth2TokenValidatorResult.success();
  }

  @Takes(Duration)
  setClockSkew(clockSkew: Duration): void {
    this.#skew = skewMillis(clockSkew);
  }

  setClock(clock: Clock): void {
    this.#clock = required(clock, 'Clock');
  }

  #forgetExpired(now: number): void {
    for (const [entry, { key, until }] of this.#seen) {
      if (until >= now) return;
      this.#seen.delete(entry);
      const left = (this.#counts.get(key) ?? 1) - 1;
      if (left > 0) this.#counts.set(key, left);
      else this.#counts.delete(key);
    }
  }
}
