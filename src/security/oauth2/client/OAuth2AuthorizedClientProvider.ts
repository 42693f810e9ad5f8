import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { OAuth2AuthorizationContext } from './OAuth2AuthorizationContext.js';
import type { OAuth2AuthorizedClient } from './OAuth2AuthorizedClient.js';

/** Authorizes or re-authorizes a client by one grant type. */
@Interface({ methods: ['authorize'] })
export abstract class OAuth2AuthorizedClientProvider {
  /** Null if the grant is not this provider's, or the client that is kept will do. */
  abstract authorize(context: OAuth2AuthorizationContext): Awaitable<OAuth2AuthorizedClient | null>;

  /** Makes one from a function. */
  static of(implementation: Lambda<OAuth2AuthorizedClientProvider, 'authorize'>): OAuth2AuthorizedClientProvider {
    return adapt(OAuth2AuthorizedClientProvider, 'authorize', implementation);
  }
}
