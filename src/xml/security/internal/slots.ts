import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import { classOf, lineageOf } from '../../../lang/internal/objects.js';
import type { Filter } from '../../../servlet/Filter.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import { nearest, quoted } from '../../internal/nearest.js';

/** The namespace's positions in order, which is not quite HttpSecurity's, each with the standard filters that take it. */
const SLOTS = Object.entries({
  FIRST: '',
  DISABLE_ENCODE_URL_FILTER: 'DisableEncodeUrlFilter',
  FORCE_EAGER_SESSION_FILTER: 'ForceEagerSessionCreationFilter',
  CHANNEL_FILTER: 'ChannelProcessingFilter',
  HTTPS_REDIRECT_FILTER: 'HttpsRedirectFilter',
  SECURITY_CONTEXT_FILTER: 'SecurityContextHolderFilter SecurityContextPersistenceFilter',
  CONCURRENT_SESSION_FILTER: 'ConcurrentSessionFilter',
  WEB_ASYNC_MANAGER_FILTER: 'WebAsyncManagerIntegrationFilter',
  HEADERS_FILTER: 'HeaderWriterFilter',
  CORS_FILTER: 'CorsFilter',
  SAML2_LOGOUT_REQUEST_FILTER: '',
  SAML2_LOGOUT_RESPONSE_FILTER: '',
  CSRF_FILTER: 'CsrfFilter',
  SAML2_LOGOUT_FILTER: '',
  LOGOUT_FILTER: 'LogoutFilter',
  OAUTH2_AUTHORIZATION_REQUEST_FILTER: '',
  SAML2_AUTHENTICATION_REQUEST_FILTER: '',
  X509_FILTER: 'X509AuthenticationFilter',
  PRE_AUTH_FILTER: '',
  CAS_FILTER: '',
  OAUTH2_LOGIN_FILTER: '',
  SAML2_AUTHENTICATION_FILTER: '',
  FORM_LOGIN_FILTER: 'UsernamePasswordAuthenticationFilter',
  DEFAULT_RESOURCES_FILTER: 'DefaultResourcesFilter',
  LOGIN_PAGE_FILTER: 'DefaultLoginPageGeneratingFilter',
  LOGOUT_PAGE_FILTER: 'DefaultLogoutPageGeneratingFilter',
  DIGEST_AUTH_FILTER: '',
  BEARER_TOKEN_AUTH_FILTER: 'BearerTokenAuthenticationFilter',
  BASIC_AUTH_FILTER: 'BasicAuthenticationFilter',
  REQUEST_CACHE_FILTER: 'RequestCacheAwareFilter',
  SERVLET_API_SUPPORT_FILTER: 'SecurityContextHolderAwareRequestFilter',
  JAAS_API_SUPPORT_FILTER: '',
  REMEMBER_ME_FILTER: 'RememberMeAuthenticationFilter',
  ANONYMOUS_FILTER: 'AnonymousAuthenticationFilter',
  OAUTH2_AUTHORIZATION_CODE_GRANT_FILTER: '',
  WELL_KNOWN_CHANGE_PASSWORD_REDIRECT_FILTER: 'RequestMatcherRedirectFilter',
  SESSION_MANAGEMENT_FILTER: 'SessionManagementFilter',
  EXCEPTION_TRANSLATION_FILTER: 'ExceptionTranslationFilter',
  FILTER_SECURITY_INTERCEPTOR: 'AuthorizationFilter FilterSecurityInterceptor',
  SWITCH_USER_FILTER: '',
  LAST: '',
});

/** What configurers add for HttpSecurity's users, and the namespace does not. */
const LEFT_OUT = ['OAuth2ProtectedResourceMetadataFilter', 'AuthenticationFilter'];

const OFFSETS = new Map(Object.entries({ before: -1, position: 0, after: 1 }));

function orderOfStandard(filter: Filter): number {
  const names = (lineageOf(classOf(filter)) as Class[]).map(({ name }) => name);
  const index = SLOTS.findIndex(([, classes]) => classes !== '' && classes.split(' ').some((each) => names.includes(each)));
  Assert.state(index >= 0, `${names[0]} has no position in an <http> chain`);
  return index * 100;
}

function orderOfCustom(element: XmlElement): number {
  const [attribute, offset] = [...OFFSETS].find(([name]) => element.get(name)) ?? [];
  element.exclusive(...OFFSETS.keys());
  if (attribute === undefined || offset === undefined)
    throw element.fault('<custom-filter> needs "before", "after" or "position".');
  const names = SLOTS.map(([name]) => name);
  const name = element.require(attribute);
  if (!names.includes(name)) throw element.fault(`There is no position ${quoted(name)}.${nearest(name, names)}`, attribute);
  return names.indexOf(name) * 100 + offset;
}

/** No two may share a position, since their order would be left to chance. */
export function inNamespaceOrder(standard: readonly Filter[], custom: readonly (readonly [XmlElement, Filter])[]): Filter[] {
  const kept = standard.filter((filter) => !LEFT_OUT.includes(classOf(filter).name));
  const placed = new Map(kept.map((filter) => [orderOfStandard(filter), filter]));
  for (const [element, filter] of custom) {
    const order = orderOfCustom(element);
    const rival = placed.get(order);
    if (rival)
      throw element.fault(`A ${classOf(rival).name} has this position already. Choose another, or remove what adds that filter.`);
    placed.set(order, filter);
  }
  return [...placed].sort(([left], [right]) => left - right).map(([, filter]) => filter);
}
