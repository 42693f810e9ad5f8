/** The names of the parameters that OpenID Connect adds. */
export abstract class OidcParameterNames {
  static readonly ID_TOKEN = 'id_token';
  static readonly NONCE = 'nonce';
}
