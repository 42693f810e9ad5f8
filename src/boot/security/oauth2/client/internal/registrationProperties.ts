import type { Environment } from '../../../../../context/core/env/Environment.js';
import { childNamesUnder } from '../../../../../context/internal/properties.js';
import { canonicalName } from '../../../../../context/internal/relaxedNames.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Consumer } from '../../../../../lang/Functions.js';
import { lowerAscii } from '../../../../../lang/internal/ascii.js';
import { StringUtils } from '../../../../../lang/StringUtils.js';
import { CommonOAuth2Provider } from '../../../../../security/config/oauth2/client/CommonOAuth2Provider.js';
import { ClientRegistration } from '../../../../../security/oauth2/client/registration/ClientRegistration.js';
import { ClientRegistrations } from '../../../../../security/oauth2/client/registration/ClientRegistrations.js';
import { AuthenticationMethod } from '../../../../../security/oauth2/core/AuthenticationMethod.js';
import { AuthorizationGrantType } from '../../../../../security/oauth2/core/AuthorizationGrantType.js';
import { ClientAuthenticationMethod } from '../../../../../security/oauth2/core/ClientAuthenticationMethod.js';

const PREFIX = 'spring.security.oauth2.client';

type Settings = (name: string) => string | null;

export const registrationIdsIn = (environment: Environment): string[] => childNamesUnder(environment, `${PREFIX}.registration`);

/** The registrations that the properties describe. Each issuer is asked for its metadata once, and all at the same time. */
export function registrationsFrom(environment: Environment): Promise<ClientRegistration[]> {
  const discovered = new Map<string, Promise<ClientRegistration.Builder>>();
  const discover = async (issuer: string): Promise<ClientRegistration.Builder> => {
    const found = discovered.get(issuer) ?? ClientRegistrations.fromIssuerLocation(issuer);
    discovered.set(issuer, found);
    return (await found).copy();
  };
  const settingsAt =
    (path: string): Settings =>
    (name) =>
      environment.getProperty(`${PREFIX}.${path}.${name}`);
  const providers = childNamesUnder(environment, `${PREFIX}.provider`).map(canonicalName);

  return Promise.all(
    registrationIdsIn(environment).map(async (id) => {
      const client = settingsAt(`registration.${id}`);
      Assert.state(StringUtils.hasText(client('client-id')), `Set ${PREFIX}.registration.${id}.client-id`);
      const name = client('provider') ?? id;
      const provider = settingsAt(`provider.${name}`);
      const common = CommonOAuth2Provider.values().find((each) => canonicalName(each.name()) === canonicalName(name));
      Assert.state(
        common !== undefined || providers.includes(canonicalName(name)),
        `The registration "${id}" has no provider. Set ${PREFIX}.provider.${name}.issuer-uri, or name another in ${PREFIX}.registration.${id}.provider.`,
      );
      const issuer = provider('issuer-uri');
      const builder = issuer
        ? (await discover(issuer)).registrationId(id)
        : (common?.getBuilder(id) ?? ClientRegistration.withRegistrationId(id));
      applyProvider(builder, provider);
      applyClient(builder, client);
      return builder.scope(environment.getProperty(`${PREFIX}.registration.${id}.scope`, [String]) ?? []).build();
    }),
  );
}

function apply(settings: Settings, setters: Record<string, Consumer<string>>): void {
  for (const [name, set] of Object.entries(setters)) {
    const value = settings(name);
    if (value !== null) set(value);
  }
}

function applyProvider(builder: ClientRegistration.Builder, settings: Settings): void {
  apply(settings, {
    'authorization-uri': (uri) => builder.authorizationUri(uri),
    'token-uri': (uri) => builder.tokenUri(uri),
    'user-info-uri': (uri) => builder.userInfoUri(uri),
    'user-info-authentication-method': (method) =>
      builder.userInfoAuthenticationMethod(new AuthenticationMethod(lowerAscii(method))),
    'user-name-attribute': (name) => builder.userNameAttributeName(name),
    'jwk-set-uri': (uri) => builder.jwkSetUri(uri),
  });
}

function applyClient(builder: ClientRegistration.Builder, settings: Settings): void {
  apply(settings, {
    'client-id': (id) => builder.clientId(id),
    'client-secret': (secret) => builder.clientSecret(secret),
    'client-authentication-method': (method) =>
      builder.clientAuthenticationMethod(ClientAuthenticationMethod.valueOf(lowerAscii(method))),
    'authorization-grant-type': (type) => builder.authorizationGrantType(new AuthorizationGrantType(lowerAscii(type))),
    'redirect-uri': (uri) => builder.redirectUri(uri),
    'client-name': (name) => builder.clientName(name),
  });
}
