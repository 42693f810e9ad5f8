import { Assert } from '../../../../lang/Assert.js';
import { flatten, toMap } from '../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import { required } from '../../../web/internal/required.js';
import type { AuthenticationMethod } from '../../core/AuthenticationMethod.js';
import { AuthorizationGrantType } from '../../core/AuthorizationGrantType.js';
import { ClientAuthenticationMethod } from '../../core/ClientAuthenticationMethod.js';
import { BLANK_REGISTRATION, ProviderDetails, type RegistrationFields, checkRegistration } from './internal/providerDetails.js';

/** This application as one provider's client: its credentials, what it asks for, and the provider's endpoints. */
export class ClientRegistration {
  static readonly ProviderDetails = ProviderDetails;

  readonly #fields: RegistrationFields;

  /** @internal */
  constructor(fields: RegistrationFields) {
    this.#fields = fields;
  }

  static withRegistrationId(registrationId: string): ClientRegistration.Builder {
    return new ClientRegistration.Builder().registrationId(registrationId);
  }

  /** Starts a changed copy. */
  static withClientRegistration(clientRegistration: ClientRegistration): ClientRegistration.Builder {
    return new ClientRegistration.Builder(required(clientRegistration, 'ClientRegistration').#fields);
  }

  getRegistrationId(): string {
    return this.#fields.registrationId;
  }

  getClientId(): string {
    return this.#fields.clientId;
  }

  /** Empty for a public client. */
  getClientSecret(): string {
    return this.#fields.clientSecret;
  }

  /** By default `client_secret_basic`, or `none` for an authorization-code client with no secret. */
  getClientAuthenticationMethod(): ClientAuthenticationMethod {
    const { clientAuthenticationMethod, authorizationGrantType, clientSecret } = this.#fields;
    const isPublic = authorizationGrantType === 'authorization_code' && clientSecret === '';
    return ClientAuthenticationMethod.valueOf(clientAuthenticationMethod ?? (isPublic ? 'none' : 'client_secret_basic'));
  }

  getAuthorizationGrantType(): AuthorizationGrantType {
    const value = this.#fields.authorizationGrantType;
    const { AUTHORIZATION_CODE, CLIENT_CREDENTIALS, REFRESH_TOKEN } = AuthorizationGrantType;
    return (
      [AUTHORIZATION_CODE, CLIENT_CREDENTIALS, REFRESH_TOKEN].find((each) => each.getValue() === value) ??
      new AuthorizationGrantType(value)
    );
  }

  /** May hold `{baseUrl}`, `{baseScheme}`, `{baseHost}`, `{basePort}`, `{basePath}`, `{action}` and `{registrationId}`. */
  getRedirectUri(): string | null {
    return this.#fields.redirectUri;
  }

  getScopes(): ReadonlySet<string> {
    return new Set(this.#fields.scopes);
  }

  getProviderDetails(): ClientRegistration.ProviderDetails {
    return new ProviderDetails(this.#fields);
  }

  /** What the login page calls the provider: the registration's id by default. */
  getClientName(): string {
    return this.#fields.clientName || this.#fields.registrationId;
  }

  getClientSettings(): ClientRegistration.ClientSettings {
    const { requireProofKey, authorizationGrantType } = this.#fields;
    return new ClientRegistration.ClientSettings(requireProofKey && authorizationGrantType === 'authorization_code');
  }

  /** Leaves out the secret. */
  toString(): string {
    const { registrationId, clientId, authorizationGrantType, scopes } = this.#fields;
    return `ClientRegistration{registrationId='${registrationId}', clientId='${clientId}', authorizationGrantType=${authorizationGrantType}, scopes=[${scopes.join(', ')}]}`;
  }

  /** @internal */
  fields(): RegistrationFields {
    return this.#fields;
  }
}

export namespace ClientRegistration {
  /** A provider's endpoints. */
  export type ProviderDetails = InstanceType<typeof ClientRegistration.ProviderDetails>;

  export declare namespace ProviderDetails {
    /** Where and how a provider is asked about a user. */
    type UserInfoEndpoint = InstanceType<typeof ClientRegistration.ProviderDetails.UserInfoEndpoint>;
  }

  /** How the client behaves. */
  export class ClientSettings {
    readonly #requireProofKey: boolean;

    /** @internal */
    constructor(requireProofKey: boolean) {
      this.#requireProofKey = requireProofKey;
    }

    static builder(): ClientSettings.Builder {
      return new ClientSettings.Builder();
    }

    isRequireProofKey(): boolean {
      return this.#requireProofKey;
    }

    equals(other: unknown): boolean {
      return other instanceof ClientSettings && this.#requireProofKey === other.#requireProofKey;
    }

    toString(): string {
      return `ClientSettings{requireProofKey=${this.#requireProofKey}}`;
    }
  }

  export namespace ClientSettings {
    /** Makes settings. */
    export class Builder {
      #requireProofKey = true;

      /** Whether a client with a secret uses PKCE. True by default; a public client always does. */
      requireProofKey(requireProofKey: boolean): this {
        this.#requireProofKey = requireProofKey;
        return this;
      }

      build(): ClientSettings {
        return new ClientSettings(this.#requireProofKey);
      }
    }
  }

  /** Makes a registration. `build()` says what its grant type still needs. */
  export class Builder {
    readonly #fields: RegistrationFields;

    /** @internal */
    constructor(fields: RegistrationFields = BLANK_REGISTRATION) {
      this.#fields = { ...fields };
    }

    registrationId(registrationId: string): this {
      Assert.hasText(registrationId, 'A client registration needs an id, such as "google"');
      return this.#set({ registrationId });
    }

    clientId(clientId: string): this {
      return this.#set({ clientId });
    }

    clientSecret(clientSecret: string | null): this {
      return this.#set({ clientSecret: clientSecret?.trim() ? clientSecret : '' });
    }

    clientAuthenticationMethod(method: ClientAuthenticationMethod | null): this {
      return this.#set({ clientAuthenticationMethod: method?.getValue() ?? null });
    }

    authorizationGrantType(grantType: AuthorizationGrantType): this {
      return this.#set({ authorizationGrantType: grantType.getValue() });
    }

    redirectUri(redirectUri: string | null): this {
      return this.#set({ redirectUri });
    }

    /** Replaces the scopes, unless none is given. */
    scope(...scopes: (string | Iterable<string>)[]): this {
      const distinct = [...new Set(flatten(scopes))];
      return distinct.length === 0 ? this : this.#set({ scopes: Object.freeze(distinct) });
    }

    authorizationUri(authorizationUri: string | null): this {
      return this.#set({ authorizationUri });
    }

    tokenUri(tokenUri: string | null): this {
      return this.#set({ tokenUri });
    }

    userInfoUri(userInfoUri: string | null): this {
      return this.#set({ userInfoUri });
    }

    userInfoAuthenticationMethod(method: AuthenticationMethod): this {
      return this.#set({ userInfoAuthenticationMethod: method.getValue() });
    }

    userNameAttributeName(userNameAttributeName: string | null): this {
      return this.#set({ userNameAttributeName });
    }

    jwkSetUri(jwkSetUri: string | null): this {
      return this.#set({ jwkSetUri });
    }

    issuerUri(issuerUri: string | null): this {
      return this.#set({ issuerUri });
    }

    providerConfigurationMetadata(metadata: MapLike<unknown> | null): this {
      return metadata ? this.#set({ metadata: toMap(metadata) }) : this;
    }

    clientName(clientName: string | null): this {
      return this.#set({ clientName });
    }

    clientSettings(clientSettings: ClientSettings): this {
      return this.#set({ requireProofKey: required(clientSettings, 'ClientSettings').isRequireProofKey() });
    }

    build(): ClientRegistration {
      checkRegistration(this.#fields);
      return new ClientRegistration({ ...this.#fields });
    }

    /** @internal */
    copy(): Builder {
      return new Builder(this.#fields);
    }

    #set(changes: Partial<RegistrationFields>): this {
      Object.assign(this.#fields, changes);
      return this;
    }
  }
}
