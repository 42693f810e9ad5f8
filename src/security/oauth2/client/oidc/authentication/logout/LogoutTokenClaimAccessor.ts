import { Interface } from '../../../../../../lang/internal/interfaces.js';
import { ClaimAccessor } from '../../../../core/ClaimAccessor.js';

/** Reads the claims of a logout token. One that is absent is null. */
@Interface()
export abstract class LogoutTokenClaimAccessor extends ClaimAccessor {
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

  getEvents(): ReadonlyMap<string, unknown> | null {
    return this.getClaimAsMap('events');
  }

  getSessionId(): string | null {
    return this.getClaimAsString('sid');
  }

  getId(): string | null {
    return this.getClaimAsString('jti');
  }
}
