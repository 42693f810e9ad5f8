/** The parameters in which SAML messages travel. */
export abstract class Saml2ParameterNames {
  static readonly RELAY_STATE = 'RelayState';
  static readonly SAML_REQUEST = 'SAMLRequest';
  static readonly SAML_RESPONSE = 'SAMLResponse';
  static readonly SIG_ALG = 'SigAlg';
  static readonly SIGNATURE = 'Signature';
}
