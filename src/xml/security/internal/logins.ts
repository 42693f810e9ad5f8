// The ways into and out of an <http>. Each that can ask for a login gives its entry point.
import { AuthenticationDetailsSource } from '../../../security/authentication/AuthenticationDetailsSource.js';
import { DefaultLoginPageConfigurer } from '../../../security/config/annotation/web/configurers/DefaultLoginPageConfigurer.js';
import { UserDetailsService } from '../../../security/core/userdetails/UserDetailsService.js';
import { AuthenticationEntryPoint } from '../../../security/web/AuthenticationEntryPoint.js';
import type { PortMapper } from '../../../security/web/PortMapper.js';
import { AuthenticationFailureHandler } from '../../../security/web/authentication/AuthenticationFailureHandler.js';
import { AuthenticationSuccessHandler } from '../../../security/web/authentication/AuthenticationSuccessHandler.js';
import { Http403ForbiddenEntryPoint } from '../../../security/web/authentication/Http403ForbiddenEntryPoint.js';
import { LoginUrlAuthenticationEntryPoint } from '../../../security/web/authentication/LoginUrlAuthenticationEntryPoint.js';
import { LogoutSuccessHandler } from '../../../security/web/authentication/logout/LogoutSuccessHandler.js';
import { SimpleUrlLogoutSuccessHandler } from '../../../security/web/authentication/logout/SimpleUrlLogoutSuccessHandler.js';
import { SubjectX500PrincipalExtractor } from '../../../security/web/authentication/preauth/x509/SubjectX500PrincipalExtractor.js';
import { X509PrincipalExtractor } from '../../../security/web/authentication/preauth/x509/X509PrincipalExtractor.js';
import { DefaultLoginPageGeneratingFilter } from '../../../security/web/authentication/ui/DefaultLoginPageGeneratingFilter.js';
import { BasicAuthenticationEntryPoint } from '../../../security/web/authentication/www/BasicAuthenticationEntryPoint.js';
import { XmlElement, splitList } from '../../internal/XmlElement.js';
import { type HttpElement, hasCsrf } from './HttpElement.js';
import { urlMatcher } from './matchers.js';

const COMMON_NAME = /^CN=\(\.\*\??\)(,|\(\?:,\|\$\))?$/i;
const EMAIL_ADDRESS = /^emailAddress=\(\.\*\??\)(,|\(\?:,\|\$\))?$/i;

/** The child, or an empty one that auto-config implies. */
function childOrImplied(owner: XmlElement, name: string): XmlElement | undefined {
  return (
    owner.child(name) ?? (owner.flag('auto-config') ? new XmlElement('security', name, owner.file, owner.line, owner) : undefined)
  );
}

const loginPageOf = (owner: XmlElement): string => owner.child('form-login')?.get('login-page') ?? '/login';

export const generatesLoginPage = (owner: XmlElement): boolean => {
  const form = childOrImplied(owner, 'form-login');
  return form !== undefined && form.get('login-page') === undefined;
};

export function configureFormLogin(
  { element: owner, http, references }: HttpElement,
  ports: PortMapper,
): AuthenticationEntryPoint | undefined {
  const element = childOrImplied(owner, 'form-login');
  if (!element) return undefined;
  if (generatesLoginPage(owner)) {
    http.with(new DefaultLoginPageConfigurer());
    http.apply({
      init: () => http.getSharedObject(DefaultLoginPageGeneratingFilter)?.setLogoutSuccessUrl('/login?logout'),
      configure: () => undefined,
    });
  }
  http.formLogin((form) => {
    element.with('login-page', (url) => form.loginPage(url));
    form.loginProcessingUrl('/login');
    element.with('login-processing-url', (url) => form.loginProcessingUrl(url));
    element.with('username-parameter', (name) => form.usernameParameter(name));
    element.with('password-parameter', (name) => form.passwordParameter(name));
    element.blame(() =>
      form.defaultSuccessUrl(element.get('default-target-url') ?? '/', element.flag('always-use-default-target')),
    );
    element.with('authentication-success-forward-url', (url) => form.successForwardUrl(url));
    element.with('authentication-failure-url', (url) => form.failureUrl(url));
    element.with('authentication-failure-forward-url', (url) => form.failureForwardUrl(url));
    references.with(element, 'authentication-success-handler-ref', AuthenticationSuccessHandler, (given) =>
      form.successHandler(given),
    );
    references.with(element, 'authentication-failure-handler-ref', AuthenticationFailureHandler, (given) =>
      form.failureHandler(given),
    );
    references.with(element, 'authentication-details-source-ref', AuthenticationDetailsSource, (given) =>
      form.authenticationDetailsSource(given),
    );
  });
  const entryPoint = new LoginUrlAuthenticationEntryPoint(loginPageOf(owner));
  entryPoint.setPortMapper(ports);
  return entryPoint;
}

export function configureBasic({ element: owner, http, references }: HttpElement): AuthenticationEntryPoint | undefined {
  const element = childOrImplied(owner, 'http-basic');
  if (!element) return undefined;
  const challenge = new BasicAuthenticationEntryPoint();
  challenge.setRealmName(owner.get('realm') ?? 'Realm');
  const entryPoint = references.get(element, 'entry-point-ref', AuthenticationEntryPoint) ?? challenge;
  http.httpBasic((basic) => {
    basic.authenticationEntryPoint(entryPoint);
    references.with(element, 'authentication-details-source-ref', AuthenticationDetailsSource, (given) =>
      basic.authenticationDetailsSource(given),
    );
  });
  return entryPoint;
}

export function configureX509({ element: owner, http, references }: HttpElement): AuthenticationEntryPoint | undefined {
  const element = owner.child('x509');
  if (!element) return undefined;
  element.exclusive('subject-principal-regex', 'principal-extractor-ref');
  http.x509((x509) => {
    // A pattern over the whole subject could be fooled by a comma inside a value, so the field is read instead.
    element.with('subject-principal-regex', (regex) => {
      if (!COMMON_NAME.test(regex) && !EMAIL_ADDRESS.test(regex))
        throw element.fault('Only patterns for the whole CN or emailAddress are supported. Use "principal-extractor-ref".');
      const extractor = new SubjectX500PrincipalExtractor();
      extractor.setExtractPrincipalNameFromEmail(EMAIL_ADDRESS.test(regex));
      x509.x509PrincipalExtractor(extractor);
    });
    references.with(element, 'principal-extractor-ref', X509PrincipalExtractor, (given) => x509.x509PrincipalExtractor(given));
    references.with(element, 'user-service-ref', UserDetailsService, (given) => x509.userDetailsService(given));
    references.with(element, 'authentication-details-source-ref', AuthenticationDetailsSource, (given) =>
      x509.authenticationDetailsSource(given),
    );
  });
  return new Http403ForbiddenEntryPoint();
}

export function configureLogout({ element: owner, http, context, references }: HttpElement): void {
  const element = childOrImplied(owner, 'logout');
  if (!element) return;
  element.exclusive('logout-success-url', 'success-handler-ref');
  element.blame(() =>
    http.logout((logout) => {
      const redirect = new SimpleUrlLogoutSuccessHandler();
      redirect.setDefaultTargetUrl(element.get('logout-success-url') ?? `${loginPageOf(owner)}?logout`);
      logout
        .logoutRequestMatcher(urlMatcher(context, owner, element.get('logout-url') ?? '/logout', hasCsrf(owner) ? 'POST' : null))
        .logoutSuccessHandler(references.get(element, 'success-handler-ref', LogoutSuccessHandler) ?? redirect)
        .invalidateHttpSession(element.flag('invalidate-session', true));
      element.with('delete-cookies', (names) => logout.deleteCookies(...splitList(names)));
    }),
  );
}

export function configureAnonymous({ element: owner, http }: HttpElement): void {
  const element = owner.child('anonymous');
  if (element?.flag('enabled', true) === false) return;
  http.anonymous((anonymous) => {
    element?.with('key', (key) => anonymous.key(key));
    element?.with('username', (name) => anonymous.principal(name));
    element?.with('granted-authority', (names) => anonymous.authorities(...names.split(',').map((name) => name.trim())));
  });
}
