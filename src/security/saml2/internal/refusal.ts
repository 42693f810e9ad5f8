import { Saml2Error } from '../core/Saml2Error.js';
import { Saml2AuthenticationException } from '../provider/service/authentication/Saml2AuthenticationException.js';

export function refusal(code: string, description: string, cause?: unknown): Saml2AuthenticationException {
  return new Saml2AuthenticationException(new Saml2Error(code, description), cause);
}

export function refuseUnless(condition: boolean, code: string, description: string): asserts condition {
  if (!condition) throw refusal(code, description);
}
