/** The registered headers of a JWS (RFC 7515). */
export abstract class JoseHeaderNames {
  static readonly ALG = 'alg';
  static readonly JKU = 'jku';
  static readonly JWK = 'jwk';
  static readonly KID = 'kid';
  static readonly X5U = 'x5u';
  static readonly X5C = 'x5c';
  static readonly X5T_S256 = 'x5t#S256';
  static readonly TYP = 'typ';
  static readonly CTY = 'cty';
  static readonly CRIT = 'crit';
}
