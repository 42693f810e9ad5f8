import { Implements } from '../../../../../lang/Implements.js';
import { setBounded } from '../../../../../lang/internal/collections.js';
import { LogFactory } from '../../../../../lang/LogFactory.js';
import type { OidcIdToken } from '../../../core/oidc/OidcIdToken.js';
import type { OidcLogoutToken } from '../authentication/logout/OidcLogoutToken.js';
import type { OidcSessionInformation } from './OidcSessionInformation.js';
import { OidcSessionRegistry } from './OidcSessionRegistry.js';

const LIMIT = 100_000;

const logger = LogFactory.getLog('vernal.security.oauth2.client.oidc.session.InMemoryOidcSessionRegistry');

/** Keeps the latest 100,000 logins of this process. With several processes, use a registry that they share. */
@Implements(OidcSessionRegistry)
export class InMemoryOidcSessionRegistry implements OidcSessionRegistry {
  readonly #sessions = new Map<string, OidcSessionInformation>();
  #warned = false;

  saveSessionInformation(info: OidcSessionInformation): void {
    if (!setBounded(this.#sessions, info.getSessionId(), info, LIMIT) || this.#warned) return;
    this.#warned = true;
    logger.warn(
      `More than ${LIMIT} logins are on record, so back-channel logout misses the oldest. Declare an OidcSessionRegistry bean with a store.`,
    );
  }

  removeSessionInformation(clientSessionId: string): OidcSessionInformation | null;
  removeSessionInformation(logoutToken: OidcLogoutToken): OidcSessionInformation[];
  removeSessionInformation(key: string | OidcLogoutToken): OidcSessionInformation | OidcSessionInformation[] | null {
    if (typeof key === 'string') {
      const found = this.#sessions.get(key) ?? null;
      this.#sessions.delete(key);
      return found;
    }
    const meant = [...this.#sessions.values()].filter((each) => isMeant(each.getPrincipal().getIdToken(), key));
    for (const each of meant) this.#sessions.delete(each.getSessionId());
    return meant;
  }
}

function isMeant(idToken: OidcIdToken, logout: OidcLogoutToken): boolean {
  const agree = (claim: string): boolean => idToken.getClaimAsString(claim) === logout.getClaimAsString(claim);
  return (
    agree(logout.getSessionId() === null ? 'sub' : 'sid') &&
    agree('iss') &&
    (idToken.getAudience() ?? []).some((each) => logout.getAudience()?.includes(each))
  );
}
