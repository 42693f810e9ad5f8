import { Assert } from '../../../../../lang/Assert.js';
import { AuthenticationMethod } from '../../../core/AuthenticationMethod.js';

/** Everything that a registration says. It is also the stored form. */
export interface RegistrationFields {
  registrationId: string;
  clientId: string;
  clientSecret: string;
  clientAuthenticationMethod: string | null;
  authorizationGrantType: string;
  redirectUri: string | null;
  scopes: readonly string[];
  clientName: string | null;
  requireProofKey: boolean;
  authorizationUri: string | null;
  tokenUri: string | null;
  userInfoUri: string | null;
  userInfoAuthenticationMethod: string;
  userNameAttributeName: string | null;
  jwkSetUri: string | null;
  issuerUri: string | null;
  metadata: ReadonlyMap<string, unknown>;
}

export const BLANK_REGISTRATION: Readonly<RegistrationFields> = {
  registrationId: '',
  clientId: '',
  clientSecret: '',
  clientAuthenticationMethod: null,
  authorizationGrantType: '',
  redirectUri: null,
  scopes: [],
  clientName: null,
  requireProofKey: true,
  authorizationUri: null,
  tokenUri: null,
  userInfoUri: null,
  userInfoAuthenticationMethod: 'header',
  userNameAttributeName: null,
  jwkSetUri: null,
  issuerUri: null,
  metadata: new Map(),
};

/** Where and how a provider is asked about a user. */
export class UserInfoEndpoint {
  readonly #fields: RegistrationFields;

  /** @internal */
  constructor(fields: RegistrationFields) {
    this.#fields = fields;
  }

  getUri(): string | null {
    return this.#fields.userInfoUri;
  }

  getAuthenticationMethod(): AuthenticationMethod {
    const value = this.#fields.userInfoAuthenticationMethod;
    const { HEADER, FORM, QUERY } = AuthenticationMethod;
    return [HEADER, FORM, QUERY].find((each) => each.getValue() === value) ?? new AuthenticationMethod(value);
  }

  getUserNameAttributeName(): string | null {
    return this.#fields.userNameAttributeName;
  }
}

/** A provider's endpoints. */
export class ProviderDetails {
  static readonly UserInfoEndpoint = UserInfoEndpoint;

  readonly #fields: RegistrationFields;

  /** @internal */
  constructor(fields: RegistrationFields) {
    this.#fields = fields;
  }

  getAuthorizationUri(): string | null {
    return this.#fields.authorizationUri;
  }

  getTokenUri(): string | null {
    return this.#fields.tokenUri;
  }

  getUserInfoEndpoint(): UserInfoEndpoint {
    return new UserInfoEndpoint(this.#fields);
  }

  getJwkSetUri(): string | null {
    return this.#fields.jwkSetUri;
  }

  getIssuerUri(): string | null {
    return this.#fields.issuerUri;
  }

  /** What discovery found; empty without it. */
  getConfigurationMetadata(): ReadonlyMap<string, unknown> {
    return this.#fields.metadata;
  }
}

/** Checks what the grant type needs, and names the setting that is wrong. */
export function checkRegistration(fields: RegistrationFields): void {
  const subject = `The client registration "${fields.registrationId}"`;
  const needs = ['authorizationGrantType'] as (keyof RegistrationFields)[];
  if (fields.authorizationGrantType === 'client_credentials') needs.push('clientId', 'tokenUri');
  if (fields.authorizationGrantType === 'authorization_code')
    needs.push('clientId', 'redirectUri', 'authorizationUri', 'tokenUri');
  for (const name of needs) Assert.hasText(fields[name] as string | null, `${subject} has no ${name}. Set it.`);
  for (const scope of fields.scopes) {
    // RFC 6749, section 3.3.
    Assert.isTrue(
      /^[!#-[\]-~]*$/.test(scope),
      `${subject} has the scope ${JSON.stringify(scope)}, which is not one word. List each scope by itself.`,
    );
  }
}
