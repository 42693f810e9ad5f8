import type { GrantedAuthority } from '../../../../core/GrantedAuthority.js';
import { WithDefaults } from '../../internal/WithDefaults.js';
import { DefaultOAuth2User } from '../../user/DefaultOAuth2User.js';
import type { IdTokenClaimAccessor } from '../IdTokenClaimAccessor.js';
import { claimsOf } from '../internal/claimsOf.js';
import type { OidcIdToken } from '../OidcIdToken.js';
import type { OidcUserInfo } from '../OidcUserInfo.js';
import { OidcUser } from './OidcUser.js';

export interface DefaultOidcUser extends IdTokenClaimAccessor {}

/** A user described by an ID token and, if there is any, user info. The name is the claim `sub` by default. */
@WithDefaults(OidcUser)
export class DefaultOidcUser extends DefaultOAuth2User implements OidcUser {
  readonly #idToken: OidcIdToken;
  readonly #userInfo: OidcUserInfo | null;

  constructor(authorities: Iterable<GrantedAuthority> | null, idToken: OidcIdToken, nameAttributeKey?: string);
  constructor(
    authorities: Iterable<GrantedAuthority> | null,
    idToken: OidcIdToken,
    userInfo: OidcUserInfo | null,
    nameAttributeKey?: string,
  );
  constructor(
    authorities: Iterable<GrantedAuthority> | null,
    idToken: OidcIdToken,
    third: OidcUserInfo | string | null = null,
    key = 'sub',
  ) {
    const userInfo = typeof third === 'string' ? null : third;
    super(authorities, claimsOf(idToken, userInfo), typeof third === 'string' ? third : key);
    this.#idToken = idToken;
    this.#userInfo = userInfo;
  }

  getClaims(): ReadonlyMap<string, unknown> {
    return this.getAttributes();
  }

  getIdToken(): OidcIdToken {
    return this.#idToken;
  }

  getUserInfo(): OidcUserInfo | null {
    return this.#userInfo;
  }

  /** The same user in each of their logins, so that session limits count them together. */
  override equals(other: unknown): boolean {
    return (
      other instanceof DefaultOidcUser &&
      other.constructor === this.constructor &&
      this.getName() === other.getName() &&
      ['iss', 'sub'].every((name) => this.#idToken.getClaimAsString(name) === other.#idToken.getClaimAsString(name))
    );
  }
}
