/** The error codes of a bearer challenge (RFC 6750). */
export abstract class BearerTokenErrorCodes {
  static readonly INVALID_REQUEST = 'invalid_request';
  static readonly INVALID_TOKEN = 'invalid_token';
  static readonly INSUFFICIENT_SCOPE = 'insufficient_scope';
}
