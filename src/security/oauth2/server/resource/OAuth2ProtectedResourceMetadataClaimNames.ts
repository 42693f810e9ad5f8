/** The members of protected-resource metadata (RFC 9728). */
export abstract class OAuth2ProtectedResourceMetadataClaimNames {
  static readonly RESOURCE = 'resource';
  static readonly AUTHORIZATION_SERVERS = 'authorization_servers';
  static readonly SCOPES_SUPPORTED = 'scopes_supported';
  static readonly BEARER_METHODS_SUPPORTED = 'bearer_methods_supported';
  static readonly RESOURCE_NAME = 'resource_name';
  static readonly TLS_CLIENT_CERTIFICATE_BOUND_ACCESS_TOKENS = 'tls_client_certificate_bound_access_tokens';
}
