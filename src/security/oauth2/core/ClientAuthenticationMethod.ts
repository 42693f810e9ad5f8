import { NamedValue } from './internal/NamedValue.js';

/** How a client proves itself to the authorization server. Compare with `equals`. */
export class ClientAuthenticationMethod extends NamedValue {
  static readonly CLIENT_SECRET_BASIC = new ClientAuthenticationMethod('client_secret_basic');
  static readonly CLIENT_SECRET_POST = new ClientAuthenticationMethod('client_secret_post');
  static readonly CLIENT_SECRET_JWT = new ClientAuthenticationMethod('client_secret_jwt');
  static readonly PRIVATE_KEY_JWT = new ClientAuthenticationMethod('private_key_jwt');
  static readonly NONE = new ClientAuthenticationMethod('none');
  static readonly TLS_CLIENT_AUTH = new ClientAuthenticationMethod('tls_client_auth');
  static readonly SELF_SIGNED_TLS_CLIENT_AUTH = new ClientAuthenticationMethod('self_signed_tls_client_auth');

  /** The constant of this value, or else a new method. */
  static override valueOf(method: string): ClientAuthenticationMethod {
    const wanted = new ClientAuthenticationMethod(method);
    const constants = Object.values(ClientAuthenticationMethod) as ClientAuthenticationMethod[];
    return constants.find((constant) => wanted.equals(constant)) ?? wanted;
  }
}
