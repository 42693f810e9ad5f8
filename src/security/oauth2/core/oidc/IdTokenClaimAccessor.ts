import { Interface } from '../../../../lang/internal/interfaces.js';
import { StandardClaimAccessor } from './StandardClaimAccessor.js';

/** Reads the claims of an ID token. One that is absent is null. */
@Interface()
export abstract class IdTokenClaimAccessor extends StandardClaimAccessor {
  getIssuer(): URL | null {
    return this.getClaimAsURL('iss');
  }

  getAudience(): string[] | null {
    return this.getClaimAsStringList('aud');
  }

  getExpiresAt(): Date | null {
    return this.getClaimAsInstant('exp');
  }

  getIssuedAt(): Date | null {
    return this.getClaimAsInstant('iat');
  }

  getAuthenticatedAt(): Date | null {
    return this.getClaimAsInstant('auth_time');
  }

  getNonce(): string | null {
    return this.getClaimAsString('nonce');
  }

  getAuthenticationContextClass(): string | null {
    return this.getClaimAsString('acr');
  }

  getAuthenticationMethods(): string[] | null {
    return this.getClaimAsStringList('amr');
  }

  getAuthorizedParty(): string | null {
    return this.getClaimAsString('azp');
  }

  getAccessTokenHash(): string | null {
    return this.getClaimAsString('at_hash');
  }

  getAuthorizationCodeHash(): string | null {
    return this.getClaimAsString('c_hash');
  }
}
