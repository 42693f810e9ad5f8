import { Assert } from '../../../lang/Assert.js';
import { OAuth2AuthorizationException } from '../core/OAuth2AuthorizationException.js';
import type { OAuth2Error } from '../core/OAuth2Error.js';

/** One registration's client could not be authorized. */
export class ClientAuthorizationException extends OAuth2AuthorizationException {
  readonly #registrationId: string;

  constructor(error: OAuth2Error, clientRegistrationId: string, cause?: Error | null);
  constructor(error: OAuth2Error, clientRegistrationId: string, message: string | null, cause?: unknown);
  constructor(error: OAuth2Error, clientRegistrationId: string, detail?: string | Error | null, cause?: unknown) {
    super(error, typeof detail === 'string' ? detail : null, detail instanceof Error ? detail : cause);
    Assert.hasText(clientRegistrationId, "A client registration's id is required");
    this.#registrationId = clientRegistrationId;
  }

  getClientRegistrationId(): string {
    return this.#registrationId;
  }
}
