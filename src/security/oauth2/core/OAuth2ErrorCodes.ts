/** The standard values of an OAuth2Error's code. */
export abstract class OAuth2ErrorCodes {
  static readonly INVALID_REQUEST = 'invalid_request';
  static readonly UNAUTHORIZED_CLIENT = 'unauthorized_client';
  static readonly ACCESS_DENIED = 'access_denied';
  static readonly UNSUPPORTED_RESPONSE_TYPE = 'unsupported_response_type';
  static readonly INVALID_SCOPE = 'invalid_scope';
  static readonly INSUFFICIENT_SCOPE = 'insufficient_scope';
  static readonly INVALID_TOKEN = 'invalid_token';
  static readonly SERVER_ERROR = 'server_error';
  static readonly TEMPORARILY_UNAVAILABLE = 'temporarily_unavailable';
  static readonly INVALID_CLIENT = 'invalid_client';
  static readonly INVALID_GRANT = 'invalid_grant';
  static readonly UNSUPPORTED_GRANT_TYPE = 'unsupported_grant_type';
  static readonly UNSUPPORTED_TOKEN_TYPE = 'unsupported_token_type';
  static readonly INVALID_REDIRECT_URI = 'invalid_redirect_uri';
  static readonly INVALID_DPOP_PROOF = 'invalid_dpop_proof';
}
