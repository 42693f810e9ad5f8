import type { Awaitable } from '../../../../../lang/Awaitable.js';
import { Interface } from '../../../../../lang/internal/interfaces.js';
import type { OidcLogoutToken } from '../authentication/logout/OidcLogoutToken.js';
import type { OidcSessionInformation } from './OidcSessionInformation.js';

/** Knows which of our sessions a provider's logout token means. */
@Interface({ methods: ['saveSessionInformation', 'removeSessionInformation'] })
export abstract class OidcSessionRegistry {
  abstract saveSessionInformation(info: OidcSessionInformation): Awaitable<void>;

  /** Gives what it removed: for a session's id, its record or null; for a token, those of its `sid`, or else of its `sub`. */
  abstract removeSessionInformation(clientSessionId: string): Awaitable<OidcSessionInformation | null>;
  abstract removeSessionInformation(logoutToken: OidcLogoutToken): Awaitable<Iterable<OidcSessionInformation>>;
}
