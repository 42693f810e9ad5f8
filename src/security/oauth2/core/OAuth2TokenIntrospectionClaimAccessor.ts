import { Interface } from '../../../lang/internal/interfaces.js';
import { ClaimAccessor } from './ClaimAccessor.js';

/** The members of an introspection response (RFC 7662). */
@Interface({ methods: ['getClaims'] })
export abstract class OAuth2TokenIntrospectionClaimAccessor extends ClaimAccessor {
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
