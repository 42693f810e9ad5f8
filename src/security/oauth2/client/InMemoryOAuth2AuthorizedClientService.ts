import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen } from '../../../lang/internal/awaitables.js';
import { setBounded } from '../../../lang/internal/collections.js';
import type { Authentication } from '../../core/Authentication.js';
import { required } from '../../web/internal/required.js';
import { OAuth2AuthorizedClient } from './OAuth2AuthorizedClient.js';
import { OAuth2AuthorizedClientId } from './OAuth2AuthorizedClientId.js';
import { OAuth2AuthorizedClientService } from './OAuth2AuthorizedClientService.js';
import type { ClientRegistrationRepository } from './registration/ClientRegistrationRepository.js';

const LIMIT = 100_000;

const keyOf = (registrationId: string, name: string): string => new OAuth2AuthorizedClientId(registrationId, name).toString();

/** Keeps up to 100,000 authorized clients in this process. The one saved longest ago makes room, and is authorized anew. */
@Implements(OAuth2AuthorizedClientService)
export class InMemoryOAuth2AuthorizedClientService implements OAuth2AuthorizedClientService {
  readonly #registrations: ClientRegistrationRepository;
  readonly #clients: Map<string, OAuth2AuthorizedClient>;

  /** The clients to start with are copied. */
  constructor(
    clientRegistrationRepository: ClientRegistrationRepository,
    authorizedClients: ReadonlyMap<OAuth2AuthorizedClientId, OAuth2AuthorizedClient> = new Map(),
  ) {
    this.#registrations = required(clientRegistrationRepository, 'ClientRegistrationRepository');
    this.#clients = new Map(Array.from(authorizedClients, ([id, client]) => [id.toString(), client]));
  }

  /** The client comes with its registration as that is now, so a changed secret takes effect. */
  loadAuthorizedClient(clientRegistrationId: string, principalName: string): Awaitable<OAuth2AuthorizedClient | null> {
    const key = keyOf(clientRegistrationId, principalName);
    return andThen(this.#registrations.findByRegistrationId(clientRegistrationId), (registration) => {
      const client = this.#clients.get(key);
      if (!registration || !client) return null;
      if (client.getClientRegistration() === registration) return client;
      return new OAuth2AuthorizedClient(
        registration,
        client.getPrincipalName(),
        client.getAccessToken(),
        client.getRefreshToken(),
      );
    });
  }

  saveAuthorizedClient(authorizedClient: OAuth2AuthorizedClient, principal: Authentication): void {
    const key = keyOf(authorizedClient.getClientRegistration().getRegistrationId(), principal.getName());
    setBounded(this.#clients, key, authorizedClient, LIMIT);
  }

  removeAuthorizedClient(clientRegistrationId: string, principalName: string): void {
    this.#clients.delete(keyOf(clientRegistrationId, principalName));
  }
}
