import { areEqual } from '../../../../../lang/internal/collections.js';
import { OAuth2UserAuthority } from '../../user/OAuth2UserAuthority.js';
import { claimsOf } from '../internal/claimsOf.js';
import type { OidcIdToken } from '../OidcIdToken.js';
import type { OidcUserInfo } from '../OidcUserInfo.js';

/** The authority `OIDC_USER`. It carries the ID token and user info, for a GrantedAuthoritiesMapper to read. */
export class OidcUserAuthority extends OAuth2UserAuthority {
  readonly #idToken: OidcIdToken;
  readonly #userInfo: OidcUserInfo | null;

  constructor(idToken: OidcIdToken, userInfo?: OidcUserInfo | null, userNameAttributeName?: string | null);
  constructor(authority: string, idToken: OidcIdToken, userInfo: OidcUserInfo | null, userNameAttributeName?: string | null);
  constructor(...args: unknown[]) {
    const full = typeof args[0] === 'string' ? args : ['OIDC_USER', ...args];
    const [authority, idToken, userInfo = null, nameAttribute = 'sub'] = full as [string, OidcIdToken, OidcUserInfo?, string?];
    super(authority, claimsOf(idToken, userInfo), nameAttribute);
    this.#idToken = idToken;
    this.#userInfo = userInfo;
  }

  getIdToken(): OidcIdToken {
    return this.#idToken;
  }

  getUserInfo(): OidcUserInfo | null {
    return this.#userInfo;
  }

  override equals(other: unknown): boolean {
    return super.equals(other) && other instanceof OidcUserAuthority && areEqual(this.#idToken, other.#idToken);
  }
}
