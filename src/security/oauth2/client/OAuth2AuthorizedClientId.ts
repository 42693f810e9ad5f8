import { Assert } from '../../../lang/Assert.js';

/** Names an authorized client: a registration and a user. */
export class OAuth2AuthorizedClientId {
  readonly #registrationId: string;
  readonly #principalName: string;

  constructor(clientRegistrationId: string, principalName: string) {
    Assert.hasText(clientRegistrationId, "An authorized client is found by its registration's id");
    Assert.hasText(principalName, "An authorized client is found by its user's name");
    this.#registrationId = clientRegistrationId;
    this.#principalName = principalName;
  }

  getClientRegistrationId(): string {
    return this.#registrationId;
  }

  getPrincipalName(): string {
    return this.#principalName;
  }

  equals(other: unknown): boolean {
    return other instanceof OAuth2AuthorizedClientId && this.toString() === other.toString();
  }

  /** Equal for equal ids, so it serves as a Map's key. */
  toString(): string {
    return JSON.stringify([this.#registrationId, this.#principalName]);
  }
}
