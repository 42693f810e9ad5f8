export const RESPONSE_PATHS = ['/login/saml2/sso/{registrationId}', '/login/saml2/sso'] as const;
export const REQUEST_PATH = '/saml2/authenticate/{registrationId}';
export const REQUEST_QUERY = '/saml2/authenticate?registrationId={registrationId}';
export const METADATA_PATHS = [
  '/saml2/service-provider-metadata/{registrationId}',
  '/saml2/metadata/{registrationId}',
  '/saml2/metadata',
] as const;
