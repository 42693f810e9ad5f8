import { Assert } from '../../../../lang/Assert.js';
import type { Consumer } from '../../../../lang/Functions.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { flatten, toMap } from '../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import type { UriComponents } from '../../../../web/util/UriComponents.js';
import { UriComponentsBuilder } from '../../../../web/util/UriComponentsBuilder.js';
import { UriUtils } from '../../../../web/util/UriUtils.js';
import { textOfValue } from '../../../core/internal/principals.js';
import { AuthorizationGrantType } from '../AuthorizationGrantType.js';
import { OAuth2AuthorizationResponseType } from './OAuth2AuthorizationResponseType.js';

interface Fields {
  authorizationUri: string;
  clientId: string;
  redirectUri: string | null;
  scopes: readonly string[];
  state: string | null;
  readonly additionalParameters: Map<string, unknown>;
  readonly attributes: Map<string, unknown>;
}

type Changes = MapLike<unknown> | Consumer<Map<string, unknown>>;
type UriFunction = (builder: UriComponentsBuilder) => UriComponents | URL | string;

/** What the browser is sent to the provider with. Parameters go into the URL; attributes stay with the application. */
export class OAuth2AuthorizationRequest {
  readonly #fields: Fields & { readonly uri: string };

  /** For a builder's `build()`. */
  constructor(builder: OAuth2AuthorizationRequest.AbstractBuilder<OAuth2AuthorizationRequest>) {
    this.#fields = builder.finish();
  }

  static authorizationCode(): OAuth2AuthorizationRequest.Builder {
    return new OAuth2AuthorizationRequest.Builder();
  }

  /** Starts a changed copy, whose URL is made anew. */
  static from(request: OAuth2AuthorizationRequest): OAuth2AuthorizationRequest.Builder {
    Assert.notNull(request, 'An authorization request to copy is required');
    return OAuth2AuthorizationRequest.authorizationCode()
      .authorizationUri(request.getAuthorizationUri())
      .clientId(request.getClientId())
      .redirectUri(request.getRedirectUri())
      .scopes(request.getScopes())
      .state(request.getState())
      .additionalParameters(request.getAdditionalParameters())
      .attributes(request.getAttributes());
  }

  getAuthorizationUri(): string {
    return this.#fields.authorizationUri;
  }

  getGrantType(): AuthorizationGrantType {
    return AuthorizationGrantType.AUTHORIZATION_CODE;
  }

  getResponseType(): OAuth2AuthorizationResponseType {
    return OAuth2AuthorizationResponseType.CODE;
  }

  getClientId(): string {
    return this.#fields.clientId;
  }

  getRedirectUri(): string | null {
    return this.#fields.redirectUri;
  }

  getScopes(): ReadonlySet<string> {
    return new Set(this.#fields.scopes);
  }

  getState(): string | null {
    return this.#fields.state;
  }

  getAdditionalParameters(): ReadonlyMap<string, unknown> {
    return this.#fields.additionalParameters;
  }

  getAttributes(): ReadonlyMap<string, unknown> {
    return this.#fields.attributes;
  }

  getAttribute<T = unknown>(name: string): T | null {
    return (this.getAttributes().get(name) as T | undefined) ?? null;
  }

  /** The whole URL, encoded. */
  getAuthorizationRequestUri(): string {
    return this.#fields.uri;
  }
}

export namespace OAuth2AuthorizationRequest {
  /** The base of the builders of a request and of its subclasses. */
  export abstract class AbstractBuilder<T extends OAuth2AuthorizationRequest> {
    readonly #fields: Fields = {
      authorizationUri: '',
      clientId: '',
      redirectUri: null,
      scopes: [],
      state: null,
      additionalParameters: new Map(),
      attributes: new Map(),
    };
    #changeParameters: Consumer<Map<string, unknown>> | null = null;
    #uri: string | null = null;
    #uriFunction: UriFunction = (builder) => builder.build();

    abstract build(): T;

    authorizationUri(authorizationUri: string): this {
      return this.#set({ authorizationUri });
    }

    clientId(clientId: string): this {
      return this.#set({ clientId });
    }

    redirectUri(redirectUri: string | null): this {
      return this.#set({ redirectUri });
    }

    scope(...scopes: string[]): this {
      return scopes.length > 0 ? this.scopes(scopes) : this.getThis();
    }

    scopes(scopes: Iterable<string> | null): this {
      return this.#set({ scopes: Object.freeze([...new Set(scopes)]) });
    }

    state(state: string | null): this {
      return this.#set({ state });
    }

    /** Adds these, or lets a function change those so far. An array gives the parameter once for each item. */
    additionalParameters(changes: Changes): this {
      return this.#change(this.#fields.additionalParameters, changes);
    }

    /** Lets a function change all the parameters, the standard ones too, as the URL is made. */
    parameters(consumer: Consumer<Map<string, unknown>>): this {
      this.#changeParameters = consumer;
      return this.getThis();
    }

    /** Adds these, or lets a function change those so far. */
    attributes(changes: Changes): this {
      return this.#change(this.#fields.attributes, changes);
    }

    /** The whole URL, or a function that finishes it. What the function adds is not encoded for it. */
    authorizationRequestUri(uri: string | UriFunction): this {
      if (typeof uri === 'function') this.#uriFunction = uri;
      else this.#uri = uri;
      return this.getThis();
    }

    /** @internal */
    finish(): Fields & { uri: string } {
      const fields = this.#fields;
      Assert.hasText(fields.authorizationUri, 'An authorization request needs an authorizationUri');
      Assert.hasText(fields.clientId, 'An authorization request needs a clientId');
      const copies = { additionalParameters: new Map(fields.additionalParameters), attributes: new Map(fields.attributes) };
      return { ...fields, ...copies, uri: this.#uri || this.#buildUri() };
    }

    protected getThis(): this {
      return this;
    }

    /** The parameters of the URL, in order and not yet encoded. */
    protected getParameters(): Map<string, unknown> {
      const { clientId, scopes, state, redirectUri, additionalParameters } = this.#fields;
      const standard = {
        response_type: 'code',
        client_id: clientId,
        scope: scopes.join(' ') || null,
        state,
        redirect_uri: redirectUri,
      };
      return new Map([...Object.entries(standard).filter(([, value]) => value !== null), ...additionalParameters]);
    }

    #buildUri(): string {
      const parameters = this.getParameters();
      requireSync(this.#changeParameters?.(parameters), this, 'parameters');
      const builder = UriComponentsBuilder.fromUriString(this.#fields.authorizationUri);
      for (const [name, values] of parameters) {
        const encoded = flatten([values]).map((value) => UriUtils.encodeQueryParam(textOfValue(value)));
        builder.queryParam(UriUtils.encodeQueryParam(name), ...encoded);
      }
      return requireSync(this.#uriFunction(builder), this, 'authorizationRequestUri').toString();
    }

    #set(changes: Partial<Fields>): this {
      Object.assign(this.#fields, changes);
      return this.getThis();
    }

    #change(target: Map<string, unknown>, changes: Changes): this {
      if (typeof changes === 'function') requireSync(changes(target), this, 'a customizer');
      else for (const [name, value] of toMap(changes ?? {})) target.set(name, value);
      return this.getThis();
    }
  }

  /** Makes a request. It needs the authorization URI and the client's id. */
  export class Builder extends AbstractBuilder<OAuth2AuthorizationRequest> {
    build(): OAuth2AuthorizationRequest {
      return new OAuth2AuthorizationRequest(this);
    }
  }
}
