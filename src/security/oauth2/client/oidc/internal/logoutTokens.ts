import { toMap } from '../../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../../lang/MapLike.js';
import type { ClaimAccessor } from '../../../core/ClaimAccessor.js';

export const BACK_CHANNEL_LOGOUT_EVENT = 'http://schemas.openid.net/event/backchannel-logout';

/** How the claims fall short of OpenID Connect Back-Channel Logout 1.0, section 2.4; null if they do not. */
export function logoutTokenFault(token: ClaimAccessor): string | null {
  const lacks = (name: string): boolean => token.getClaims().get(name) == null;
  const missing = ['iss', 'aud', 'iat', 'jti', 'events'].find(lacks);
  if (missing) return `lacks the claim "${missing}"`;
  if (lacks('sub') && lacks('sid')) return 'needs the claim "sub" or "sid"';
  if (!lacks('nonce')) return 'must not have the claim "nonce"';
  const events = token.getClaims().get('events');
  const isLogout = typeof events === 'object' && toMap(events as MapLike<unknown>).get(BACK_CHANNEL_LOGOUT_EVENT) != null;
  return isLogout ? null : `lacks the event ${BACK_CHANNEL_LOGOUT_EVENT}`;
}
