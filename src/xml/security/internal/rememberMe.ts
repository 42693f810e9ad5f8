import { randomUUID } from 'node:crypto';
import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { DataSource } from '../../../jdbc/DataSource.js';
import { uniqueBean } from '../../../security/config/internal/beans.js';
import { UserDetailsService } from '../../../security/core/userdetails/UserDetailsService.js';
import { AuthenticationSuccessHandler } from '../../../security/web/authentication/AuthenticationSuccessHandler.js';
import { RememberMeServices } from '../../../security/web/authentication/RememberMeServices.js';
import type { AbstractRememberMeServices } from '../../../security/web/authentication/rememberme/AbstractRememberMeServices.js';
import { JdbcTokenRepositoryImpl } from '../../../security/web/authentication/rememberme/JdbcTokenRepositoryImpl.js';
import { PersistentTokenBasedRememberMeServices } from '../../../security/web/authentication/rememberme/PersistentTokenBasedRememberMeServices.js';
import { PersistentTokenRepository } from '../../../security/web/authentication/rememberme/PersistentTokenRepository.js';
import { TokenBasedRememberMeServices } from '../../../security/web/authentication/rememberme/TokenBasedRememberMeServices.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import type { HttpElement } from './HttpElement.js';
import type { References } from './References.js';

/** The attributes that describe the services, and so cannot go with `services-ref`. */
export const SERVICE_SETTINGS = [
  'token-repository-ref',
  'data-source-ref',
  'user-service-ref',
  'token-validity-seconds',
  'use-secure-cookie',
  'remember-me-parameter',
  'remember-me-cookie',
];

export function rememberMeServices(
  context: ApplicationContext,
  references: References,
  element: XmlElement,
): AbstractRememberMeServices {
  element.exclusive('token-repository-ref', 'data-source-ref');
  const key = element.get('key') ?? randomUUID();
  const users = references.get(element, 'user-service-ref', UserDetailsService) ?? uniqueBean(context, UserDetailsService);
  if (!users) throw element.fault('<remember-me> found no single UserDetailsService. Name one in "user-service-ref".');
  let repository = references.get(element, 'token-repository-ref', PersistentTokenRepository);
  references.with(element, 'data-source-ref', DataSource, (dataSource) => {
    const inDatabase = new JdbcTokenRepositoryImpl();
    inDatabase.setDataSource(dataSource);
    repository = inDatabase;
  });
  const services = repository
    ? new PersistentTokenBasedRememberMeServices(key, users, repository)
    : new TokenBasedRememberMeServices(key, users);
  element.with('token-validity-seconds', (seconds) => services.setTokenValiditySeconds(Number(seconds)));
  element.with('use-secure-cookie', () => services.setUseSecureCookie(element.flag('use-secure-cookie')));
  element.with('remember-me-parameter', (name) => services.setParameter(name));
  element.with('remember-me-cookie', (name) => services.setCookieName(name));
  return services;
}

export function configureRememberMe({ element: owner, http, context, references }: HttpElement): void {
  const element = owner.child('remember-me');
  if (!element) return;
  http.rememberMe((rememberMe) => {
    rememberMe.rememberMeServices(
      references.get(element, 'services-ref', RememberMeServices) ?? rememberMeServices(context, references, element),
    );
    element.with('key', (key) => rememberMe.key(key));
    element.with('remember-me-parameter', (name) => rememberMe.rememberMeParameter(name));
    references.with(element, 'authentication-success-handler-ref', AuthenticationSuccessHandler, (given) =>
      rememberMe.authenticationSuccessHandler(given),
    );
  });
}
