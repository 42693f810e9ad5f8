import { Interface } from '../../../lang/internal/interfaces.js';
import { IssuedTokenClaims } from '../core/internal/IssuedTokenClaims.js';

/** The registered claims of a JWT. */
@Interface({ methods: ['getClaims'] })
export abstract class JwtClaimAccessor extends IssuedTokenClaims {
  getExpiresAt(): Date | null {
    return this.getClaimAsInstant('exp');
  }

  getNotBefore(): Date | null {
    return this.getClaimAsInstant('nbf');
  }
}
