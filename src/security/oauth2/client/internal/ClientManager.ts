import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { toMap } from '../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import { StringUtils } from '../../../../lang/StringUtils.js';
import type { Authentication } from '../../../core/Authentication.js';
import { required } from '../../../web/internal/required.js';
import { OAuth2AuthorizationException } from '../../core/OAuth2AuthorizationException.js';
import { OAuth2AuthorizationContext } from '../OAuth2AuthorizationContext.js';
import { OAuth2AuthorizationFailureHandler } from '../OAuth2AuthorizationFailureHandler.js';
import { OAuth2AuthorizationSuccessHandler } from '../OAuth2AuthorizationSuccessHandler.js';
import type { OAuth2AuthorizedClient } from '../OAuth2AuthorizedClient.js';
import { OAuth2AuthorizedClientManager } from '../OAuth2AuthorizedClientManager.js';
import { OAuth2AuthorizedClientProvider } from '../OAuth2AuthorizedClientProvider.js';
import type { OAuth2AuthorizeRequest } from '../OAuth2AuthorizeRequest.js';
import type { ClientRegistration } from '../registration/ClientRegistration.js';
import type { ClientRegistrationRepository } from '../registration/ClientRegistrationRepository.js';
import { RemoveAuthorizedClientOAuth2AuthorizationFailureHandler } from '../RemoveAuthorizedClientOAuth2AuthorizationFailureHandler.js';

type Attributes = ReadonlyMap<string, unknown>;
type AttributesMapper = (request: OAuth2AuthorizeRequest) => Awaitable<MapLike<unknown> | null>;

/** Where a manager keeps its clients, and what it starts with. */
interface Defaults {
  readonly provider: OAuth2AuthorizedClientProvider;
  readonly mapper: { apply: AttributesMapper };
  /** What the three below, and the handlers, are given. */
  readonly attributesOf: (request: OAuth2AuthorizeRequest) => Attributes;
  readonly load: (
    registrationId: string,
    principal: Authentication,
    attributes: Attributes,
  ) => Awaitable<OAuth2AuthorizedClient | null>;
  readonly save: OAuth2AuthorizationSuccessHandler['onAuthorizationSuccess'];
  readonly remove: (registrationId: string, principal: Authentication, attributes: Attributes) => Awaitable<void>;
}

/** The base of the two managers. */
export abstract class ClientManager extends OAuth2AuthorizedClientManager {
  readonly #registrations: ClientRegistrationRepository;
  readonly #defaults: Defaults;
  #provider: OAuth2AuthorizedClientProvider;
  #mapper: { apply: AttributesMapper };
  #successHandler: OAuth2AuthorizationSuccessHandler;
  #failureHandler: OAuth2AuthorizationFailureHandler;

  /** @internal */
  constructor(registrations: ClientRegistrationRepository, defaults: Defaults) {
    super();
    this.#registrations = required(registrations, 'ClientRegistrationRepository');
    this.#defaults = defaults;
    this.#provider = defaults.provider;
    this.#mapper = defaults.mapper;
    this.#successHandler = OAuth2AuthorizationSuccessHandler.of(defaults.save);
    this.#failureHandler = new RemoveAuthorizedClientOAuth2AuthorizationFailureHandler(defaults.remove);
  }

  async authorize(authorizeRequest: OAuth2AuthorizeRequest): Promise<OAuth2AuthorizedClient | null> {
    const attributes = this.#defaults.attributesOf(authorizeRequest);
    const principal = authorizeRequest.getPrincipal();
    const id = authorizeRequest.getClientRegistrationId();
    const kept = authorizeRequest.getAuthorizedClient() ?? (await this.#defaults.load(id, principal, attributes));
    const builder = kept
      ? OAuth2AuthorizationContext.withAuthorizedClient(kept)
      : OAuth2AuthorizationContext.withClientRegistration(await this.#registration(id));
    for (const [name, value] of toMap((await this.#mapper.apply(authorizeRequest)) ?? {})) builder.attribute(name, value);
    let fresh: OAuth2AuthorizedClient | null;
    try {
      fresh = await this.#provider.authorize(builder.principal(principal).build());
    } catch (failure) {
      if (failure instanceof OAuth2AuthorizationException)
        await this.#failureHandler.onAuthorizationFailure(failure, principal, attributes);
      throw failure;
    }
    if (fresh) await this.#successHandler.onAuthorizationSuccess(fresh, principal, attributes);
    return fresh ?? kept;
  }

  setAuthorizedClientProvider(provider: Lambda<OAuth2AuthorizedClientProvider, 'authorize'>): void {
    this.#provider = OAuth2AuthorizedClientProvider.of(provider);
  }

  /** Chooses the attributes that the provider is given. */
  setContextAttributesMapper(mapper: AttributesMapper | { apply: AttributesMapper }): void {
    this.#mapper = typeof mapper === 'function' ? { apply: mapper } : required(mapper, 'function');
  }

  /** Replaces the saving of the client. */
  setAuthorizationSuccessHandler(handler: Lambda<OAuth2AuthorizationSuccessHandler, 'onAuthorizationSuccess'>): void {
    this.#successHandler = OAuth2AuthorizationSuccessHandler.of(handler);
  }

  /** Replaces the removal of a client whose tokens were refused. */
  setAuthorizationFailureHandler(handler: Lambda<OAuth2AuthorizationFailureHandler, 'onAuthorizationFailure'>): void {
    this.#failureHandler = OAuth2AuthorizationFailureHandler.of(handler);
  }

  async #registration(id: string): Promise<ClientRegistration> {
    const registration = await this.#registrations.findByRegistrationId(id);
    Assert.notNull(registration, () => `There is no client registration with the id ${JSON.stringify(id)}`);
    return registration;
  }
}

/** The context's attributes for a text of scopes. */
export function scopeAttributes(scope: string | null): Map<string, unknown> {
  const scopes = StringUtils.tokenizeToStringArray(scope, ' ');
  return new Map(scopes.length > 0 ? [[OAuth2AuthorizationContext.REQUEST_SCOPE_ATTRIBUTE_NAME, scopes]] : []);
}
