/** The names of the parameters that PKCE adds (RFC 7636). */
export abstract class PkceParameterNames {
  static readonly CODE_CHALLENGE = 'code_challenge';
  static readonly CODE_CHALLENGE_METHOD = 'code_challenge_method';
  static readonly CODE_VERIFIER = 'code_verifier';
}
