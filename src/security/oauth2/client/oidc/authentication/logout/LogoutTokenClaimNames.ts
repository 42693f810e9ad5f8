/** The names of the claims of a logout token. */
export abstract class LogoutTokenClaimNames {
  static readonly JTI = 'jti';
  static readonly ISS = 'iss';
  static readonly SUB = 'sub';
  static readonly AUD = 'aud';
  static readonly IAT = 'iat';
  static readonly EVENTS = 'events';
  static readonly SID = 'sid';
}
