import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { flatten } from '../../../lang/internal/collections.js';
import type { OAuth2AuthorizationContext } from './OAuth2AuthorizationContext.js';
import type { OAuth2AuthorizedClient } from './OAuth2AuthorizedClient.js';
import { OAuth2AuthorizedClientProvider } from './OAuth2AuthorizedClientProvider.js';

/** Asks providers in turn, until one gives a client. */
@Implements(OAuth2AuthorizedClientProvider)
export class DelegatingOAuth2AuthorizedClientProvider implements OAuth2AuthorizedClientProvider {
  readonly #providers: OAuth2AuthorizedClientProvider[];

  constructor(...providers: (OAuth2AuthorizedClientProvider | Iterable<OAuth2AuthorizedClientProvider>)[]) {
    this.#providers = flatten(providers).map((each) => OAuth2AuthorizedClientProvider.of(each));
    Assert.notEmpty(this.#providers, 'At least one OAuth2AuthorizedClientProvider is required');
  }

  async authorize(context: OAuth2AuthorizationContext): Promise<OAuth2AuthorizedClient | null> {
    for (const provider of this.#providers) {
      const client = await provider.authorize(context);
      if (client) return client;
    }
    return null;
  }
}
