import type { Class } from '../../../lang/Class.js';

/** The standard filters in the order in which they run, 100 apart. Null is a position that Spring leaves unused. */
const POSITIONS = [
  'DisableEncodeUrlFilter',
  'ForceEagerSessionCreationFilter',
  'ChannelProcessingFilter',
  'HttpsRedirectFilter',
  null,
  'WebAsyncManagerIntegrationFilter',
  'SecurityContextHolderFilter',
  'SecurityContextPersistenceFilter',
  'ContentSecurityPolicyNonceGeneratingFilter',
  'HeaderWriterFilter',
  'CorsFilter',
  'CsrfFilter',
  'LogoutFilter',
  'OAuth2AuthorizationRequestRedirectFilter',
  'Saml2WebSsoAuthenticationRequestFilter',
  'GenerateOneTimeTokenFilter',
  'X509AuthenticationFilter',
  'AbstractPreAuthenticatedProcessingFilter',
  'CasAuthenticationFilter',
  'OAuth2LoginAuthenticationFilter',
  'Saml2WebSsoAuthenticationFilter',
  'UsernamePasswordAuthenticationFilter',
  'OneTimeTokenAuthenticationFilter',
  null,
  'DefaultResourcesFilter',
  'DefaultLoginPageGeneratingFilter',
  'DefaultLogoutPageGeneratingFilter',
  'DefaultOneTimeTokenSubmitPageGeneratingFilter',
  'ConcurrentSessionFilter',
  'DigestAuthenticationFilter',
  'BearerTokenAuthenticationFilter',
  'BasicAuthenticationFilter',
  'AuthenticationFilter',
  'RequestCacheAwareFilter',
  'SecurityContextHolderAwareRequestFilter',
  'JaasApiIntegrationFilter',
  'RememberMeAuthenticationFilter',
  'AnonymousAuthenticationFilter',
  'OAuth2AuthorizationCodeGrantFilter',
  'SessionManagementFilter',
  'ExceptionTranslationFilter',
  'FilterSecurityInterceptor',
  'AuthorizationFilter',
  'SwitchUserFilter',
] as const;

export type PositionName = NonNullable<(typeof POSITIONS)[number]>;

const positions = new WeakMap<object, PositionName>();

/** Gives a filter class of ours its place among the standard filters. */
export function ChainPosition(name: PositionName): (type: Class) => void {
  return (type) => void positions.set(type, name);
}

/** The position that exactly this class was given. */
export function positionOf(type: object): PositionName | undefined {
  return positions.get(type);
}

export function orderOfPosition(name: PositionName): number {
  return (POSITIONS.indexOf(name) + 1) * 100;
}
