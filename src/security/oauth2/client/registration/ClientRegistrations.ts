import { IOException, IllegalArgumentException } from '../../../../lang/Exceptions.js';
import { toMap } from '../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import { AuthorizationGrantType } from '../../core/AuthorizationGrantType.js';
import { ClientAuthenticationMethod } from '../../core/ClientAuthenticationMethod.js';
import { requireServerUrl } from '../../core/internal/callServer.js';
import { discoverIssuer } from '../../core/internal/discoverIssuer.js';
import { IdTokenClaimNames } from '../../core/oidc/IdTokenClaimNames.js';
import { DEFAULT_REDIRECT_URI } from '../internal/uriTemplates.js';
import { ClientRegistration } from './ClientRegistration.js';

const AUTHENTICATION_METHODS = ['client_secret_basic', 'client_secret_post', 'none'];

/**
 * Starts a registration from a provider's metadata. Add the client's id, secret and scopes.
 *
 * @example
 * ```ts
 * const found = await ClientRegistrations.fromIssuerLocation('https://id.example.com');
 * const registration = found.registrationId('work').clientId('shop').clientSecret(secret).scope('openid').build();
 * ```
 */
export abstract class ClientRegistrations {
  /** From metadata that is already at hand. */
  static fromOidcConfiguration(configuration: MapLike<unknown>): ClientRegistration.Builder {
    const metadata = toMap(configuration);
    const issuer = metadata.get('issuer');
    const { hostname } = requireServerUrl(issuer, "The metadata's issuer");
    const endpoint = (name: string): string | null => {
      const uri = metadata.get(name) ?? null;
      if (uri !== null) requireServerUrl(uri, `The ${name} of ${String(issuer)}`);
      return uri as string | null;
    };
    const supported = metadata.get('token_endpoint_auth_methods_supported');
    const method = AUTHENTICATION_METHODS.find((each) => !Array.isArray(supported) || supported.includes(each));
    return ClientRegistration.withRegistrationId(hostname)
      .clientName(String(issuer))
      .issuerUri(String(issuer))
      .authorizationGrantType(AuthorizationGrantType.AUTHORIZATION_CODE)
      .clientAuthenticationMethod(method ? ClientAuthenticationMethod.valueOf(method) : null)
      .redirectUri(DEFAULT_REDIRECT_URI)
      .userNameAttributeName(IdTokenClaimNames.SUB)
      .authorizationUri(endpoint('authorization_endpoint'))
      .tokenUri(endpoint('token_endpoint'))
      .userInfoUri(endpoint('userinfo_endpoint'))
      .jwkSetUri(endpoint('jwks_uri'))
      .providerConfigurationMetadata(metadata);
  }

  /** Fetches `issuer/.well-known/openid-configuration`, waiting at most ten seconds. */
  static fromOidcIssuerLocation(issuer: string): Promise<ClientRegistration.Builder> {
    return discover(issuer, true);
  }

  /** The same, and then tries the two addresses of RFC 8414. */
  static fromIssuerLocation(issuer: string): Promise<ClientRegistration.Builder> {
    return discover(issuer, false);
  }
}

async function discover(issuer: string, oidcOnly: boolean): Promise<ClientRegistration.Builder> {
  try {
    return ClientRegistrations.fromOidcConfiguration(await discoverIssuer(issuer, oidcOnly));
  } catch (failure) {
    if (!(failure instanceof IOException)) throw failure;
    throw new IllegalArgumentException(
      `The provider's metadata could not be read. Check that it is up, and its issuer URI. ${failure.message}`,
    );
  }
}
