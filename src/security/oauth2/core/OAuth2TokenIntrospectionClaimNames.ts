/** The members of an introspection response (RFC 7662). */
export abstract class OAuth2TokenIntrospectionClaimNames {
  static readonly ACTIVE = 'active';
  static readonly USERNAME = 'username';
  static readonly CLIENT_ID = 'client_id';
  static readonly SCOPE = 'scope';
  static readonly TOKEN_TYPE = 'token_type';
  static readonly EXP = 'exp';
  static readonly IAT = 'iat';
  static readonly NBF = 'nbf';
  static readonly SUB = 'sub';
  static readonly AUD = 'aud';
  static readonly ISS = 'iss';
  static readonly JTI = 'jti';
}
