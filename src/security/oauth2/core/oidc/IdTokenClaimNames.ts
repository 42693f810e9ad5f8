/** The names of the claims of an ID token. */
export abstract class IdTokenClaimNames {
  static readonly ISS = 'iss';
  static readonly SUB = 'sub';
  static readonly AUD = 'aud';
  static readonly EXP = 'exp';
  static readonly IAT = 'iat';
  static readonly AUTH_TIME = 'auth_time';
  static readonly NONCE = 'nonce';
  static readonly ACR = 'acr';
  static readonly AMR = 'amr';
  static readonly AZP = 'azp';
  static readonly AT_HASH = 'at_hash';
  static readonly C_HASH = 'c_hash';
}
