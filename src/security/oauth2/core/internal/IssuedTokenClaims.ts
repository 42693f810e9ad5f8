import { ClaimAccessor } from '../ClaimAccessor.js';

/** The claims of RFC 7519 that JWTs, logout tokens and introspection responses all have. */
export abstract class IssuedTokenClaims extends ClaimAccessor {
  getIssuer(): URL | null {
    return this.getClaimAsURL('iss');
  }

  getSubject(): string | null {
    return this.getClaimAsString('sub');
  }

  getAudience(): string[] | null {
    return this.getClaimAsStringList('aud');
  }

  getIssuedAt(): Date | null {
    return this.getClaimAsInstant('iat');
  }

  getId(): string | null {
    return this.getClaimAsString('jti');
  }
}
