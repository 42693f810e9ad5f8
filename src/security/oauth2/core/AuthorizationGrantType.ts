import { NamedValue } from './internal/NamedValue.js';

/** A way for a client to obtain a token. Compare with `equals`. */
export class AuthorizationGrantType extends NamedValue {
  static readonly AUTHORIZATION_CODE = new AuthorizationGrantType('authorization_code');
  static readonly REFRESH_TOKEN = new AuthorizationGrantType('refresh_token');
  static readonly CLIENT_CREDENTIALS = new AuthorizationGrantType('client_credentials');
  static readonly JWT_BEARER = new AuthorizationGrantType('urn:ietf:params:oauth:grant-type:jwt-bearer');
  static readonly DEVICE_CODE = new AuthorizationGrantType('urn:ietf:params:oauth:grant-type:device_code');
  static readonly TOKEN_EXCHANGE = new AuthorizationGrantType('urn:ietf:params:oauth:grant-type:token-exchange');
}
