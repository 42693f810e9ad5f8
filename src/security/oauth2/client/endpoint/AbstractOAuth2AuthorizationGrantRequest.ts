import { required } from '../../../web/internal/required.js';
import type { AuthorizationGrantType } from '../../core/AuthorizationGrantType.js';
import type { ClientRegistration } from '../registration/ClientRegistration.js';

/** The base of what is sent to a token endpoint. */
export abstract class AbstractOAuth2AuthorizationGrantRequest {
  readonly #grantType: AuthorizationGrantType;
  readonly #registration: ClientRegistration;

  protected constructor(authorizationGrantType: AuthorizationGrantType, clientRegistration: ClientRegistration) {
    this.#grantType = required(authorizationGrantType, 'AuthorizationGrantType');
    this.#registration = required(clientRegistration, 'ClientRegistration');
  }

  getGrantType(): AuthorizationGrantType {
    return this.#grantType;
  }

  getClientRegistration(): ClientRegistration {
    return this.#registration;
  }
}
