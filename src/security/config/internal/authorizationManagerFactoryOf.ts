import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { RoleHierarchy } from '../../access/hierarchicalroles/RoleHierarchy.js';
import { AuthorizationManagerFactory } from '../../authorization/AuthorizationManagerFactory.js';
import { DefaultAuthorizationManagerFactory } from '../../authorization/DefaultAuthorizationManagerFactory.js';
import { GrantedAuthorityDefaults } from '../core/GrantedAuthorityDefaults.js';
import { optionalBean } from './beans.js';

/** The application's AuthorizationManagerFactory, or else a default that follows its role hierarchy and prefix. */
export function authorizationManagerFactoryOf<T>(context: ApplicationContext | null): AuthorizationManagerFactory<T> {
  const declared = optionalBean<AuthorizationManagerFactory<T>>(context, AuthorizationManagerFactory);
  if (declared) return declared;
  const factory = new DefaultAuthorizationManagerFactory<T>();
  const hierarchy = optionalBean(context, RoleHierarchy);
  if (hierarchy) factory.setRoleHierarchy(hierarchy);
  const defaults = optionalBean(context, GrantedAuthorityDefaults);
  if (defaults) factory.setRolePrefix(defaults.getRolePrefix());
  return factory;
}
