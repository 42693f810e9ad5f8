/** The codes of the errors that we raise. */
export abstract class Saml2ErrorCodes {
  static readonly DECRYPTION_ERROR = 'decryption_error';
  static readonly INVALID_ASSERTION = 'invalid_assertion';
  static readonly INVALID_DESTINATION = 'invalid_destination';
  static readonly INVALID_IN_RESPONSE_TO = 'invalid_in_response_to';
  static readonly INVALID_ISSUER = 'invalid_issuer';
  static readonly INVALID_RESPONSE = 'invalid_response';
  static readonly INVALID_SIGNATURE = 'invalid_signature';
  static readonly MALFORMED_RESPONSE_DATA = 'malformed_response_data';
  static readonly RELYING_PARTY_REGISTRATION_NOT_FOUND = 'relying_party_registration_not_found';
  static readonly SUBJECT_NOT_FOUND = 'subject_not_found';
  static readonly UNKNOWN_RESPONSE_CLASS = 'unknown_response_class';
}
