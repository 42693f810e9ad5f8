import type { Consumer } from '../../../../lang/Functions.js';
import type { OAuth2AuthorizationRequest } from '../../core/endpoint/OAuth2AuthorizationRequest.js';
import { PkceParameterNames } from '../../core/endpoint/PkceParameterNames.js';
import { sha256Url } from '../../jwt/internal/confirmation.js';
import { newProof } from '../internal/proofs.js';

/** Ready-made changes to authorization requests. */
export abstract class OAuth2AuthorizationRequestCustomizers {
  /** Adds a PKCE challenge (S256), unless the request has one. */
  static withPkce(): Consumer<OAuth2AuthorizationRequest.Builder> {
    return (builder) =>
      builder.attributes((attributes) => {
        if (attributes.has(PkceParameterNames.CODE_VERIFIER)) return;
        const verifier = newProof();
        attributes.set(PkceParameterNames.CODE_VERIFIER, verifier);
        builder.additionalParameters({ code_challenge: sha256Url(verifier), code_challenge_method: 'S256' });
      });
  }
}
