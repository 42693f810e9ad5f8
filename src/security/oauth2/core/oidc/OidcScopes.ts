/** The scopes that OpenID Connect defines. `openid` makes a login an OpenID Connect one. */
export abstract class OidcScopes {
  static readonly OPENID = 'openid';
  static readonly PROFILE = 'profile';
  static readonly EMAIL = 'email';
  static readonly ADDRESS = 'address';
  static readonly PHONE = 'phone';
}
