/** The names of the signature algorithms (RFC 7518). */
export abstract class JwsAlgorithms {
  static readonly HS256 = 'HS256';
  static readonly HS384 = 'HS384';
  static readonly HS512 = 'HS512';
  static readonly RS256 = 'RS256';
  static readonly RS384 = 'RS384';
  static readonly RS512 = 'RS512';
  static readonly ES256 = 'ES256';
  static readonly ES384 = 'ES384';
  static readonly ES512 = 'ES512';
  static readonly PS256 = 'PS256';
  static readonly PS384 = 'PS384';
  static readonly PS512 = 'PS512';
}
