import { Clock } from '../../../../../lang/Clock.js';
import { Duration } from '../../../../../lang/Duration.js';
import { Implements } from '../../../../../lang/Implements.js';
import { Takes } from '../../../../../lang/internal/Takes.js';
import { required } from '../../../../web/internal/required.js';
import { OAuth2Error } from '../../../core/OAuth2Error.js';
import { OAuth2TokenValidator } from '../../../core/OAuth2TokenValidator.js';
import { OAuth2TokenValidatorResult } from '../../../core/OAuth2TokenValidatorResult.js';
import { skewMillis } from '../../../jwt/internal/verdicts.js';
import type { Jwt } from '../../../jwt/Jwt.js';
import type { ClientRegistration } from '../../registration/ClientRegistration.js';
import { INVALID_ID_TOKEN } from '../internal/idTokens.js';

/** Checks an ID token's issuer, audience, authorized party and times, as OpenID Connect Core 1.0, section 3.1.3.7 asks. */
@Implements(OAuth2TokenValidator)
export class OidcIdTokenValidator implements OAuth2TokenValidator<Jwt> {
  readonly #registration: ClientRegistration;
  #skewMillis = 60_000;
  #clock = Clock.systemUTC();

  constructor(clientRegistration: ClientRegistration) {
    this.#registration = required(clientRegistration, 'ClientRegistration');
  }

  validate(idToken: Jwt): OAuth2TokenValidatorResult {
    const faults = this.#faultsOf(idToken);
    if (faults.length === 0) return OAuth2TokenValidatorResult.success();
    return OAuth2TokenValidatorResult.failure(new OAuth2Error(INVALID_ID_TOKEN, `The ID token ${faults.join(', and ')}`));
  }

  /** How far the provider's clock may be from ours. One minute by default. */
  @Takes(Duration)
  setClockSkew(clockSkew: Duration): void {
    this.#skewMillis = skewMillis(clockSkew);
  }

  setClock(clock: Clock): void {
    this.#clock = required(clock, 'Clock');
  }

  #faultsOf(token: Jwt): string[] {
    const [audience, issuedAt, expiresAt] = [token.getAudience() ?? [], token.getIssuedAt(), token.getExpiresAt()];
    if (!issuedAt || !expiresAt || audience.length === 0 || !token.getSubject() || !token.getClaimAsString('iss')) {
      return ['needs all of the claims iss, sub, aud, exp and iat'];
    }
    const clientId = this.#registration.getClientId();
    const issuer = this.#registration.getProviderDetails().getIssuerUri();
    const party = token.getClaimAsString('azp');
    const now = this.#clock.millis();
    return [
      issuer !== null && token.getClaimAsString('iss') !== issuer && `is not from ${issuer} (iss)`,
      !audience.includes(clientId) && 'is for another client (aud)',
      (party === null ? audience.length > 1 : party !== clientId) && 'does not name this client as its authorized party (azp)',
      now - this.#skewMillis > expiresAt.getTime() && 'has expired (exp)',
      now + this.#skewMillis < issuedAt.getTime() && 'is dated in the future (iat), so check both clocks',
    ].filter((fault) => fault !== false);
  }
}
