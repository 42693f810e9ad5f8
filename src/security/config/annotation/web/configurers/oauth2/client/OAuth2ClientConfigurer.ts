import type { CodeClient } from '../../../../../../oauth2/client/authentication/internal/LoginProvider.js';
import { OAuth2AuthorizationCodeAuthenticationProvider } from '../../../../../../oauth2/client/authentication/OAuth2AuthorizationCodeAuthenticationProvider.js';
import { OAuth2AccessTokenResponseClient } from '../../../../../../oauth2/client/endpoint/OAuth2AccessTokenResponseClient.js';
import type { OAuth2AuthorizedClientService } from '../../../../../../oauth2/client/OAuth2AuthorizedClientService.js';
import { ClientRegistrationRepository } from '../../../../../../oauth2/client/registration/ClientRegistrationRepository.js';
import { AuthenticatedPrincipalOAuth2AuthorizedClientRepository } from '../../../../../../oauth2/client/web/AuthenticatedPrincipalOAuth2AuthorizedClientRepository.js';
import { OAuth2AuthorizationCodeGrantFilter } from '../../../../../../oauth2/client/web/OAuth2AuthorizationCodeGrantFilter.js';
import { OAuth2AuthorizedClientRepository } from '../../../../../../oauth2/client/web/OAuth2AuthorizedClientRepository.js';
import { required } from '../../../../../../web/internal/required.js';
import { RequestCache } from '../../../../../../web/savedrequest/RequestCache.js';
import { contextOf } from '../../../../../internal/beans.js';
import { type Customizing, customize } from '../../../../../internal/customize.js';
import { codeClientOf } from '../../../../../oauth2/client/internal/genericBeans.js';
import type { HttpSecurity } from '../../../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../../../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from '../../AbstractHttpConfigurer.js';
import { authenticationManagerOf, withShared } from '../../internal/shared.js';
import { RedirectConfig, authorizedClientsOf, redirectFilterOf, registrationsOf } from './internal/clientParts.js';

/** Lets users authorize the application at providers, so that it can call their APIs. It logs nobody in. */
export class OAuth2ClientConfigurer<B extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  OAuth2ClientConfigurer<B>,
  B
> {
  readonly #grant: OAuth2ClientConfigurer.AuthorizationCodeGrantConfigurer<this> =
    new OAuth2ClientConfigurer.AuthorizationCodeGrantConfigurer(this);

  clientRegistrationRepository(repository: ClientRegistrationRepository): this {
    this.getBuilder().setSharedObject(ClientRegistrationRepository, required(repository, 'ClientRegistrationRepository'));
    return this;
  }

  authorizedClientRepository(repository: OAuth2AuthorizedClientRepository): this {
    this.getBuilder().setSharedObject(OAuth2AuthorizedClientRepository, required(repository, 'OAuth2AuthorizedClientRepository'));
    return this;
  }

  authorizedClientService(service: OAuth2AuthorizedClientService): this {
    return this.authorizedClientRepository(new AuthenticatedPrincipalOAuth2AuthorizedClientRepository(service));
  }

  authorizationCodeGrant(customizer: Customizing<OAuth2ClientConfigurer.AuthorizationCodeGrantConfigurer>): this;
  /** @deprecated Pass a customizer. */
  authorizationCodeGrant(): OAuth2ClientConfigurer.AuthorizationCodeGrantConfigurer<this>;
  authorizationCodeGrant(customizer?: Customizing<OAuth2ClientConfigurer.AuthorizationCodeGrantConfigurer>): unknown {
    customize(this.#grant, customizer);
    return customizer === undefined ? this.#grant : this;
  }

  override init(http: B): void {
    const provider = new OAuth2AuthorizationCodeAuthenticationProvider(this.#grant.client ?? codeClientOf(contextOf(http)));
    http.authenticationProvider(this.postProcess(provider));
  }

  override configure(http: B): void {
    const { settings } = this.#grant;
    const filter = new OAuth2AuthorizationCodeGrantFilter(
      registrationsOf(http),
      authorizedClientsOf(http),
      authenticationManagerOf(http, this),
    );
    if (settings.repository) filter.setAuthorizationRequestRepository(settings.repository);
    withShared(http, RequestCache, (cache) => filter.setRequestCache(cache));
    filter.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    http.addFilter(this.postProcess(redirectFilterOf(http, settings)));
    http.addFilter(this.postProcess(filter));
  }
}

export namespace OAuth2ClientConfigurer {
  /** The way to the provider, and how its code is redeemed. */
  export class AuthorizationCodeGrantConfigurer<P = unknown> extends RedirectConfig<P> {
    /** @internal */
    client: CodeClient | null = null;

    accessTokenResponseClient(client: CodeClient): this {
      this.client = OAuth2AccessTokenResponseClient.of(client);
      return this;
    }
  }
}
