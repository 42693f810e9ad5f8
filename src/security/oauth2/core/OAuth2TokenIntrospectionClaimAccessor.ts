import { Interface } from '../../../lang/internal/interfaces.js';
import { IssuedTokenClaims } from './internal/IssuedTokenClaims.js';

/** The members of an introspection response (RFC 7662). */
@Interface({ methods: ['getClaims'] })
export abstract class OAuth2TokenIntrospectionClaimAccessor extends IssuedTokenClaims {
  isActive(): boolean {
    return this.getClaimAsBoolean('active') === true;
  }

  getUsername(): string | null {
    return this.getClaimAsString('username');
  }

  getClientId(): string | null {
    return this.getClaimAsString('client_id');
  }

  getScopes(): string[] | null {
    return this.getClaimAsStringList('scope');
  }

  getTokenType(): string | null {
    return this.getClaimAsString('token_type');
  }

  getExpiresAt(): Date | null {
    return this.getClaimAsInstant('exp');
  }

  getNotBefore(): Date | null {
    return this.getClaimAsInstant('nbf');
  }
}
