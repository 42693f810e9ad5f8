import { Interface } from '../../../../lang/internal/interfaces.js';
import { ClaimAccessor } from '../../core/ClaimAccessor.js';
import { claimToUrl } from '../../core/internal/claimValues.js';

/** The members of protected-resource metadata (RFC 9728). */
@Interface({ methods: ['getClaims'] })
export abstract class OAuth2ProtectedResourceMetadataClaimAccessor extends ClaimAccessor {
  getAuthorizationServers(): URL[] {
    return (this.getClaimAsStringList('authorization_servers') ?? []).map(claimToUrl);
  }

  isTlsClientCertificateBoundAccessTokens(): boolean {
    return this.getClaimAsBoolean('tls_client_certificate_bound_access_tokens') === true;
  }

  getResource(): URL | null {
    return this.getClaimAsURL('resource');
  }

  getScopes(): string[] | null {
    return this.getClaimAsStringList('scopes_supported');
  }

  getBearerMethodsSupported(): string[] | null {
    return this.getClaimAsStringList('bearer_methods_supported');
  }

  getResourceName(): string | null {
    return this.getClaimAsString('resource_name');
  }
}
