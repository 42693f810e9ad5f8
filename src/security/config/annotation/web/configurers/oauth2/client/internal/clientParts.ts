// What the three configurers share. Each part comes from the chain's settings, or else from a bean, or else is the default.
import type { ApplicationListener } from '../../../../../../../../context/ApplicationListener.js';
import { ConfigurableApplicationContext } from '../../../../../../../../context/ConfigurableApplicationContext.js';
import type { Class } from '../../../../../../../../lang/Class.js';
import { IllegalStateException } from '../../../../../../../../lang/Exceptions.js';
import type { Lambda, Supplier } from '../../../../../../../../lang/Functions.js';
import { InMemoryOAuth2AuthorizedClientService } from '../../../../../../../oauth2/client/InMemoryOAuth2AuthorizedClientService.js';
import { OAuth2AuthorizedClientService } from '../../../../../../../oauth2/client/OAuth2AuthorizedClientService.js';
import { InMemoryOidcSessionRegistry } from '../../../../../../../oauth2/client/oidc/session/InMemoryOidcSessionRegistry.js';
import { OidcSessionRegistry } from '../../../../../../../oauth2/client/oidc/session/OidcSessionRegistry.js';
import { ClientRegistrationRepository } from '../../../../../../../oauth2/client/registration/ClientRegistrationRepository.js';
import { AuthenticatedPrincipalOAuth2AuthorizedClientRepository } from '../../../../../../../oauth2/client/web/AuthenticatedPrincipalOAuth2AuthorizedClientRepository.js';
import type { AuthorizationRequestRepository } from '../../../../../../../oauth2/client/web/AuthorizationRequestRepository.js';
import { DefaultOAuth2AuthorizationRequestResolver } from '../../../../../../../oauth2/client/web/DefaultOAuth2AuthorizationRequestResolver.js';
import { OAuth2AuthorizationRequestRedirectFilter } from '../../../../../../../oauth2/client/web/OAuth2AuthorizationRequestRedirectFilter.js';
import { OAuth2AuthorizationRequestResolver } from '../../../../../../../oauth2/client/web/OAuth2AuthorizationRequestResolver.js';
import { OAuth2AuthorizedClientRepository } from '../../../../../../../oauth2/client/web/OAuth2AuthorizedClientRepository.js';
import { required } from '../../../../../../../web/internal/required.js';
import { RedirectStrategy } from '../../../../../../../web/RedirectStrategy.js';
import { RequestCache } from '../../../../../../../web/savedrequest/RequestCache.js';
import { contextOf, optionalBean, uniqueBean } from '../../../../../../internal/beans.js';
import type { HttpSecurityBuilder } from '../../../../HttpSecurityBuilder.js';
import { withShared } from '../../../internal/shared.js';

function part<T>(http: HttpSecurityBuilder, type: Class<T>, create: Supplier<T>): T {
  const found = http.getSharedObject(type) ?? optionalBean(http, type) ?? create();
  http.setSharedObject(type, found);
  return found;
}

export const registrationsOf = (http: HttpSecurityBuilder): ClientRegistrationRepository =>
  part(http, ClientRegistrationRepository, () => {
    throw new IllegalStateException(
      'OAuth 2.0 needs a client registration. Set spring.security.oauth2.client.registration.*, or declare a ClientRegistrationRepository bean.',
    );
  });

export const authorizedClientsOf = (http: HttpSecurityBuilder): OAuth2AuthorizedClientRepository =>
  part(http, OAuth2AuthorizedClientRepository, () => {
    const service = part(
      http,
      OAuth2AuthorizedClientService,
      () => new InMemoryOAuth2AuthorizedClientService(registrationsOf(http)),
    );
    return new AuthenticatedPrincipalOAuth2AuthorizedClientRepository(service);
  });

export const oidcSessionsOf = (http: HttpSecurityBuilder): OidcSessionRegistry =>
  part(http, OidcSessionRegistry, () => new InMemoryOidcSessionRegistry());

export function listenIn(http: HttpSecurityBuilder, ...listeners: ApplicationListener<never>[]): void {
  const context = contextOf(http);
  if (context instanceof ConfigurableApplicationContext)
    for (const each of listeners) context.addApplicationListener(each as ApplicationListener);
}

/** The settings of the way to the provider. */
export interface RedirectSettings {
  baseUri?: string;
  resolver?: OAuth2AuthorizationRequestResolver;
  repository?: AuthorizationRequestRepository;
  strategy?: RedirectStrategy;
}

/** The base of a configurer's groups of settings. */
export abstract class NestedConfig<P> {
  readonly #parent: P;

  /** @internal */
  constructor(parent: P) {
    this.#parent = parent;
  }

  /** @deprecated Pass a customizer. */
  and(): P {
    return this.#parent;
  }
}

/** The base of the two builders of the way to the provider. */
export abstract class RedirectConfig<P> extends NestedConfig<P> {
  /** @internal */
  readonly settings: RedirectSettings = {};

  authorizationRequestResolver(resolver: Lambda<OAuth2AuthorizationRequestResolver, 'resolve'>): this {
    this.settings.resolver = OAuth2AuthorizationRequestResolver.of(resolver);
    return this;
  }

  /** The session by default. */
  authorizationRequestRepository(repository: AuthorizationRequestRepository): this {
    this.settings.repository = required(repository, 'AuthorizationRequestRepository');
    return this;
  }

  authorizationRedirectStrategy(strategy: Lambda<RedirectStrategy, 'sendRedirect'>): this {
    this.settings.strategy = RedirectStrategy.of(strategy);
    return this;
  }
}

export function redirectFilterOf(
  http: HttpSecurityBuilder,
  { baseUri, resolver, repository, strategy }: RedirectSettings,
): OAuth2AuthorizationRequestRedirectFilter {
  const filter = new OAuth2AuthorizationRequestRedirectFilter(
    resolver ??
      uniqueBean(http, OAuth2AuthorizationRequestResolver) ??
      new DefaultOAuth2AuthorizationRequestResolver(registrationsOf(http), baseUri),
  );
  if (repository) filter.setAuthorizationRequestRepository(repository);
  if (strategy) filter.setAuthorizationRedirectStrategy(strategy);
  withShared(http, RequestCache, (cache) => filter.setRequestCache(cache));
  return filter;
}
