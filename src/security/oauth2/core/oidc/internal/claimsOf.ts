import { Assert } from '../../../../../lang/Assert.js';
import type { OidcIdToken } from '../OidcIdToken.js';
import type { OidcUserInfo } from '../OidcUserInfo.js';

/** The user's claims from both sources. Where they differ, the signed one wins. */
export function claimsOf(idToken: OidcIdToken, userInfo: OidcUserInfo | null): Map<string, unknown> {
  Assert.notNull(idToken, 'An OpenID Connect user needs an ID token');
  return new Map([...(userInfo?.getClaims() ?? []), ...idToken.getClaims()]);
}
