// Builds the chain of an <http> with HttpSecurity, starting from none of its defaults, since the namespace has its own.
import { ApplicationContext } from '../../../context/ApplicationContext.js';
import type { Class } from '../../../lang/Class.js';
import { AuthenticationManager } from '../../../security/authentication/AuthenticationManager.js';
import { ProviderManager } from '../../../security/authentication/ProviderManager.js';
import { BeanIds } from '../../../security/config/BeanIds.js';
import { Customizer } from '../../../security/config/Customizer.js';
import { ObjectPostProcessor } from '../../../security/config/ObjectPostProcessor.js';
import { AuthenticationConfiguration } from '../../../security/config/annotation/authentication/configuration/AuthenticationConfiguration.js';
import { newAuthenticationManagerBuilder } from '../../../security/config/annotation/authentication/internal/contextBuilders.js';
import { HttpSecurity } from '../../../security/config/annotation/web/builders/HttpSecurity.js';
import { matcherBuilderOf } from '../../../security/config/internal/beans.js';
import { postProcessWith } from '../../../security/config/internal/postProcessWith.js';
import { AuthenticationEntryPoint } from '../../../security/web/AuthenticationEntryPoint.js';
import { DefaultSecurityFilterChain } from '../../../security/web/DefaultSecurityFilterChain.js';
import { PortMapper } from '../../../security/web/PortMapper.js';
import { PortMapperImpl } from '../../../security/web/PortMapperImpl.js';
import { AccessDeniedHandler } from '../../../security/web/access/AccessDeniedHandler.js';
import { AccessDeniedHandlerImpl } from '../../../security/web/access/AccessDeniedHandlerImpl.js';
import { WebAsyncManagerIntegrationFilter } from '../../../security/web/context/request/async/WebAsyncManagerIntegrationFilter.js';
import { PathPatternRequestMatcher } from '../../../security/web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { SessionManagementFilter } from '../../../security/web/session/SessionManagementFilter.js';
import { AnyRequestMatcher } from '../../../security/web/util/matcher/AnyRequestMatcher.js';
import { RequestMatcher } from '../../../security/web/util/matcher/RequestMatcher.js';
import { Filter } from '../../../servlet/Filter.js';
import { CorsConfigurationSource } from '../../../web/cors/CorsConfigurationSource.js';
import { CorsFilter } from '../../../web/filter/CorsFilter.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import { channelFilter } from './channels.js';
import type { HttpElement } from './HttpElement.js';
import type { References } from './References.js';
import { configureHeaders } from './headers.js';
import {
  configureAnonymous,
  configureBasic,
  configureFormLogin,
  configureLogout,
  configureX509,
  generatesLoginPage,
} from './logins.js';
import { matcherOf } from './matchers.js';
import { configureRememberMe } from './rememberMe.js';
import { configureResourceServer } from './resourceServer.js';
import { authorizationFilter, securityInterceptor, usesVoters } from './rules.js';
import { configureCsrf, configureSessions, wantsManagementFilter } from './sessions.js';
import { inNamespaceOrder } from './slots.js';

export function httpChain(context: ApplicationContext, references: References, element: XmlElement): DefaultSecurityFilterChain {
  const isLimited = element.get('pattern') ?? element.get('request-matcher-ref');
  const matcher = isLimited ? matcherOf(context, references, element, element) : AnyRequestMatcher.INSTANCE;
  if (element.get('security') === 'none') {
    if (!isLimited || element.children.length > 0)
      throw element.fault('<http security="none"> needs a "pattern" or "request-matcher-ref", and takes no children.');
    return new DefaultSecurityFilterChain(matcher);
  }
  const postProcessor = context.getBean(ObjectPostProcessor);
  const chain = { element, context, references, http: newHttpSecurity(context, references, element, postProcessor) };
  const { http } = chain;
  const ports = portMapperOf(element);
  http.setSharedObject(PortMapper, ports);
  configure(chain, ports);
  const authorization = usesVoters(element) ? null : authorizationFilter(chain);
  const built = http.build().getFilters();
  const interceptor = usesVoters(element)
    ? securityInterceptor(chain, http.getSharedObject(AuthenticationManager) as AuthenticationManager)
    : null;
  const added = [authorization, interceptor, channelFilter(chain, ports)].flatMap((each) =>
    each ? postProcessWith(postProcessor, each) : [],
  );
  const standard = [...built, ...added].filter(
    (each) => !(each instanceof SessionManagementFilter) || wantsManagementFilter(element),
  );
  const custom = element.all('custom-filter').map((each) => [each, references.require(each, 'ref', Filter)] as const);
  return new DefaultSecurityFilterChain(matcher, inNamespaceOrder(standard, custom));
}

function newHttpSecurity(
  context: ApplicationContext,
  references: References,
  element: XmlElement,
  postProcessor: ObjectPostProcessor,
): HttpSecurity {
  const parent =
    references.get(element, 'authentication-manager-ref', AuthenticationManager) ??
    (context.containsBean(BeanIds.AUTHENTICATION_MANAGER)
      ? references.named(BeanIds.AUTHENTICATION_MANAGER, AuthenticationManager, element)
      : context.getBean(AuthenticationConfiguration).getAuthenticationManager());
  const users = newAuthenticationManagerBuilder(postProcessor, context);
  if (parent) users.parentAuthenticationManager(parent);
  else if (element.flag('auto-config') || (element.child('form-login') ?? element.child('http-basic')))
    throw element.fault('There are no users to log in. Declare an <authentication-manager>.');
  if (parent instanceof ProviderManager) users.eraseCredentials(parent.isEraseCredentialsAfterAuthentication());
  const shared = new Map<Class, unknown>([
    [ApplicationContext, context],
    [PathPatternRequestMatcher.Builder, matcherBuilderOf(context)],
  ]);
  return new HttpSecurity(postProcessor, users, shared);
}

function portMapperOf(element: XmlElement): PortMapper {
  const mapper = new PortMapperImpl();
  const ports = element.child('port-mappings');
  ports?.blame(() =>
    mapper.setPortMappings(new Map(ports.children.map((each) => [each.require('http'), each.require('https')]))),
  );
  return mapper;
}

function configure(chain: HttpElement, ports: PortMapper): void {
  const { element, http, references } = chain;
  configureCsrf(chain);
  http.addFilter(new WebAsyncManagerIntegrationFilter()).exceptionHandling(Customizer.withDefaults());
  configureHeaders(chain);
  configureSessions(chain);
  configureAnonymous(chain);
  if (element.flag('servlet-api-provision', true)) http.servletApi(Customizer.withDefaults());
  configureLogout(chain);
  const [form, basic, certificate] = [configureFormLogin(chain, ports), configureBasic(chain), configureX509(chain)];
  configureRememberMe(chain);
  configureResourceServer(chain);
  const isBasicOnly = element.child('http-basic') && !element.child('form-login');
  configureDenials(
    chain,
    references.get(element, 'entry-point-ref', AuthenticationEntryPoint) ?? (isBasicOnly ? basic : (form ?? certificate)),
  );
  configureCors(chain);
  references.with(element, 'redirect-to-https-request-matcher-ref', RequestMatcher, (given) =>
    http.redirectToHttps((redirect) => redirect.requestMatchers(given)),
  );
  const passwords = element.child('password-management');
  if (passwords)
    http.passwordManagement((management) => passwords.with('change-password-page', (url) => management.changePasswordPage(url)));
}

function configureDenials({ element, http, references }: HttpElement, entryPoint: AuthenticationEntryPoint | undefined): void {
  const takesTokens = element.child('oauth2-resource-server') !== undefined;
  if (!entryPoint && !takesTokens)
    throw element.fault('<http> has no way to ask for a login. Add <form-login> or <http-basic>, or set "entry-point-ref".');
  const denied = element.child('access-denied-handler');
  denied?.exclusive('ref', 'error-page');
  http.exceptionHandling((handling) => {
    // Given as the first default, it still always wins, but leaves the generated login page in.
    if (entryPoint && generatesLoginPage(element))
      handling.defaultAuthenticationEntryPointFor(entryPoint, AnyRequestMatcher.INSTANCE);
    else if (entryPoint) handling.authenticationEntryPoint(entryPoint);
    if (!takesTokens) handling.accessDeniedHandler(new AccessDeniedHandlerImpl());
    element.with('access-denied-page', (url) => handling.accessDeniedPage(url));
    denied?.with('error-page', (url) => handling.accessDeniedPage(url));
    references.with(denied, 'ref', AccessDeniedHandler, (given) => handling.accessDeniedHandler(given));
  });
}

function configureCors({ element: owner, http, references }: HttpElement): void {
  const element = owner.child('cors');
  if (!element) return;
  element.exclusive('ref', 'configuration-source-ref');
  const filter = references.get(element, 'ref', CorsFilter);
  if (filter) http.addFilter(filter);
  else
    http.cors((cors) =>
      references.with(element, 'configuration-source-ref', CorsConfigurationSource, (given) => cors.configurationSource(given)),
    );
}
