import { toMap } from '../../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../../lang/MapLike.js';
import { SessionInformation } from '../../../../core/session/SessionInformation.js';
import type { OidcUser } from '../../../core/oidc/user/OidcUser.js';

/** Links one of our sessions to the provider's, through the user's ID token. */
export class OidcSessionInformation extends SessionInformation {
  readonly #authorities: ReadonlyMap<string, string>;

  constructor(sessionId: string, authorities: MapLike<string>, user: OidcUser) {
    super(user, sessionId, new Date());
    this.#authorities = toMap(authorities);
  }

  /** The headers that a request to end the session needs, such as its CSRF token. */
  getAuthorities(): ReadonlyMap<string, string> {
    return this.#authorities;
  }

  override getPrincipal(): OidcUser {
    return super.getPrincipal() as OidcUser;
  }

  withSessionId(sessionId: string): OidcSessionInformation {
    return new OidcSessionInformation(sessionId, this.getAuthorities(), this.getPrincipal());
  }
}
