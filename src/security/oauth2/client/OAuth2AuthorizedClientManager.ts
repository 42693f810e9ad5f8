import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { OAuth2AuthorizedClient } from './OAuth2AuthorizedClient.js';
import type { OAuth2AuthorizeRequest } from './OAuth2AuthorizeRequest.js';

/** Gives a client with a usable access token: the one that is kept, a refreshed one, or a new one. */
@Interface({ methods: ['authorize'] })
export abstract class OAuth2AuthorizedClientManager {
  /** Null if none is kept and no provider handles the registration's grant. */
  abstract authorize(authorizeRequest: OAuth2AuthorizeRequest): Awaitable<OAuth2AuthorizedClient | null>;

  /** Makes one from a function. */
  static of(implementation: Lambda<OAuth2AuthorizedClientManager, 'authorize'>): OAuth2AuthorizedClientManager {
    return adapt(OAuth2AuthorizedClientManager, 'authorize', implementation);
  }
}
