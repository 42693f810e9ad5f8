import { Interface } from '../../../../../lang/internal/interfaces.js';
import { WithDefaults } from '../../internal/WithDefaults.js';
import { OAuth2User } from '../../user/OAuth2User.js';
import { IdTokenClaimAccessor } from '../IdTokenClaimAccessor.js';
import type { OidcIdToken } from '../OidcIdToken.js';
import type { OidcUserInfo } from '../OidcUserInfo.js';

export interface OidcUser extends OAuth2User {}

/** A user who logged in by OpenID Connect. Extend it, or DefaultOidcUser, to inherit the readers of claims. */
@WithDefaults(OAuth2User)
@Interface({ methods: ['getName', 'getAttributes', 'getAuthorities', 'getClaims', 'getIdToken', 'getUserInfo'], byShape: true })
export abstract class OidcUser extends IdTokenClaimAccessor {
  /** Null if the user-info endpoint was not asked. */
  abstract getUserInfo(): OidcUserInfo | null;

  abstract getIdToken(): OidcIdToken;
}
