import type { ApplicationEventPublisher } from '../../../context/ApplicationEventPublisher.js';
import type { Consumer, Lambda } from '../../../lang/Functions.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { AuthorizationCodeOAuth2AuthorizedClientProvider } from './AuthorizationCodeOAuth2AuthorizedClientProvider.js';
import { ClientCredentialsOAuth2AuthorizedClientProvider } from './ClientCredentialsOAuth2AuthorizedClientProvider.js';
import { DelegatingOAuth2AuthorizedClientProvider } from './DelegatingOAuth2AuthorizedClientProvider.js';
import type { OAuth2ClientCredentialsGrantRequest } from './endpoint/OAuth2ClientCredentialsGrantRequest.js';
import type { OAuth2RefreshTokenGrantRequest } from './endpoint/OAuth2RefreshTokenGrantRequest.js';
import { RenewingGrantBuilder } from './internal/RenewingGrantBuilder.js';
import { OAuth2AuthorizedClientProvider } from './OAuth2AuthorizedClientProvider.js';
import { RefreshTokenOAuth2AuthorizedClientProvider } from './RefreshTokenOAuth2AuthorizedClientProvider.js';

interface ProviderBuilder {
  build(): OAuth2AuthorizedClientProvider;
}

/** Combines the grant types that a manager is to handle. The one named first is asked first. */
export class OAuth2AuthorizedClientProviderBuilder {
  readonly #builders = new Map<object, ProviderBuilder>();

  private constructor() {}

  static builder(): OAuth2AuthorizedClientProviderBuilder {
    return new OAuth2AuthorizedClientProviderBuilder();
  }

  provider(provider: Lambda<OAuth2AuthorizedClientProvider, 'authorize'>): this {
    const own = OAuth2AuthorizedClientProvider.of(provider);
    this.#builders.set(provider, { build: () => own });
    return this;
  }

  authorizationCode(): this {
    return this.#add(OAuth2AuthorizedClientProviderBuilder.AuthorizationCodeGrantBuilder);
  }

  refreshToken(consumer?: Consumer<OAuth2AuthorizedClientProviderBuilder.RefreshTokenGrantBuilder>): this {
    return this.#add(OAuth2AuthorizedClientProviderBuilder.RefreshTokenGrantBuilder, consumer);
  }

  clientCredentials(consumer?: Consumer<OAuth2AuthorizedClientProviderBuilder.ClientCredentialsGrantBuilder>): this {
    return this.#add(OAuth2AuthorizedClientProviderBuilder.ClientCredentialsGrantBuilder, consumer);
  }

  build(): OAuth2AuthorizedClientProvider {
    return new DelegatingOAuth2AuthorizedClientProvider(Array.from(this.#builders.values(), (each) => each.build()));
  }

  #add<B extends ProviderBuilder>(type: new () => B, consumer?: Consumer<B>): this {
    const builder = (this.#builders.get(type) as B | undefined) ?? new type();
    this.#builders.set(type, builder);
    requireSync(consumer?.(builder), this, 'a customizer');
    return this;
  }
}

export namespace OAuth2AuthorizedClientProviderBuilder {
  /** The authorization-code grant, which has no settings. */
  export class AuthorizationCodeGrantBuilder {
    build(): OAuth2AuthorizedClientProvider {
      return new AuthorizationCodeOAuth2AuthorizedClientProvider();
    }
  }

  /** The settings of the client-credentials grant. */
  export class ClientCredentialsGrantBuilder extends RenewingGrantBuilder<OAuth2ClientCredentialsGrantRequest> {
    constructor() {
      super(new ClientCredentialsOAuth2AuthorizedClientProvider());
    }
  }

  /** The settings of the refresh-token grant. */
  export class RefreshTokenGrantBuilder extends RenewingGrantBuilder<OAuth2RefreshTokenGrantRequest> {
    constructor() {
      super(new RefreshTokenOAuth2AuthorizedClientProvider());
    }

    eventPublisher(eventPublisher: ApplicationEventPublisher): this {
      (this.build() as RefreshTokenOAuth2AuthorizedClientProvider).setApplicationEventPublisher(eventPublisher);
      return this;
    }
  }
}
