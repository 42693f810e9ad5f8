import { ClaimsBuilder } from '../../core/internal/ClaimsBuilder.js';
import { claimToTexts } from '../../core/internal/claimValues.js';

/** The base of builders that gather a JWT's registered claims. */
export abstract class JwtClaimsBuilder extends ClaimsBuilder {
  issuer(issuer: string): this {
    return this.claim('iss', issuer);
  }

  subject(subject: string): this {
    return this.claim('sub', subject);
  }

  audience(audience: readonly string[] | ReadonlySet<string>): this {
    return this.claim('aud', claimToTexts(audience));
  }

  expiresAt(expiresAt: Date): this {
    return this.claim('exp', expiresAt);
  }

  notBefore(notBefore: Date): this {
    return this.claim('nbf', notBefore);
  }

  issuedAt(issuedAt: Date): this {
    return this.claim('iat', issuedAt);
  }
}
