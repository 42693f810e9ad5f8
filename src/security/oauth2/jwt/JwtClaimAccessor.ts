import { Interface } from '../../../lang/internal/interfaces.js';
import { ClaimAccessor } from '../core/ClaimAccessor.js';

/** The registered claims of a JWT. */
@Interface({ methods: ['getClaims'] })
export abstract class JwtClaimAccessor extends ClaimAccessor {
  getIssuer(): URL | null {
    return this.getClaimAsURL('iss');
  }

  getSubject(): string | null {
    return this.getClaimAsString('sub');
  }

  getAudience(): string[] | null {
    return this.getClaimAsStringList('aud');
  }

  getExpiresAt(): Date | null {
    return this.getClaimAsInstant('exp');
  }

  getNotBefore(): Date | null {
    return this.getClaimAsInstant('nbf');
  }

  getIssuedAt(): Date | null {
    return this.getClaimAsInstant('iat');
  }

  getId(): string | null {
    return this.getClaimAsString('jti');
  }
}
