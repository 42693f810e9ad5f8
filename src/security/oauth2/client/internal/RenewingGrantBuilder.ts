import type { Clock } from '../../../../lang/Clock.js';
import type { Duration } from '../../../../lang/Duration.js';
import type { Lambda } from '../../../../lang/Functions.js';
import type { AbstractOAuth2AuthorizationGrantRequest } from '../endpoint/AbstractOAuth2AuthorizationGrantRequest.js';
import type { OAuth2AccessTokenResponseClient } from '../endpoint/OAuth2AccessTokenResponseClient.js';
import type { OAuth2AuthorizedClientProvider } from '../OAuth2AuthorizedClientProvider.js';
import type { RenewingProvider } from './RenewingProvider.js';

/** Sets up a provider that renews tokens. */
export abstract class RenewingGrantBuilder<T extends AbstractOAuth2AuthorizationGrantRequest> {
  readonly #provider: RenewingProvider<T>;

  /** @internal */
  constructor(provider: RenewingProvider<T>) {
    this.#provider = provider;
  }

  accessTokenResponseClient(client: Lambda<OAuth2AccessTokenResponseClient<T>, 'getTokenResponse'>): this {
    this.#provider.setAccessTokenResponseClient(client);
    return this;
  }

  /** How long before its expiry a token is renewed. One minute by default. */
  clockSkew(clockSkew: Duration): this {
    this.#provider.setClockSkew(clockSkew);
    return this;
  }

  clock(clock: Clock): this {
    this.#provider.setClock(clock);
    return this;
  }

  build(): OAuth2AuthorizedClientProvider {
    return this.#provider;
  }
}
