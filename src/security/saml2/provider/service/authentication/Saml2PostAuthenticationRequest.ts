import { AbstractSaml2AuthenticationRequest } from './AbstractSaml2AuthenticationRequest.js';
import { Saml2MessageBinding } from '../registration/Saml2MessageBinding.js';

/** A request that the browser posts. A signature is inside its XML. */
export class Saml2PostAuthenticationRequest extends AbstractSaml2AuthenticationRequest {
  getBinding(): Saml2MessageBinding {
    return Saml2MessageBinding.POST;
  }
}
