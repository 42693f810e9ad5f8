/** The registered claims of a JWT (RFC 7519). */
export abstract class JwtClaimNames {
  static readonly ISS = 'iss';
  static readonly SUB = 'sub';
  static readonly AUD = 'aud';
  static readonly EXP = 'exp';
  static readonly NBF = 'nbf';
  static readonly IAT = 'iat';
  static readonly JTI = 'jti';
}
