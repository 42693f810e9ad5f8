import { Interface } from '../../../../../../lang/internal/interfaces.js';
import { IssuedTokenClaims } from '../../../../core/internal/IssuedTokenClaims.js';

/** Reads the claims of a logout token. One that is absent is null. */
@Interface()
export abstract class LogoutTokenClaimAccessor extends IssuedTokenClaims {
  getEvents(): ReadonlyMap<string, unknown> | null {
    return this.getClaimAsMap('events');
  }

  getSessionId(): string | null {
    return this.getClaimAsString('sid');
  }
}
