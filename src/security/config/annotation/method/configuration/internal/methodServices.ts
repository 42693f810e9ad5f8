import type { ApplicationContext } from '../../../../../../context/ApplicationContext.js';
import { LogFactory } from '../../../../../../lang/LogFactory.js';
import { PermissionEvaluator } from '../../../../../access/PermissionEvaluator.js';
import { DefaultMethodSecurityExpressionHandler } from '../../../../../access/expression/method/DefaultMethodSecurityExpressionHandler.js';
import { MethodSecurityExpressionHandler } from '../../../../../access/expression/method/MethodSecurityExpressionHandler.js';
import { RoleHierarchy } from '../../../../../access/hierarchicalroles/RoleHierarchy.js';
import { AuthenticationCredentialsNotFoundException } from '../../../../../authentication/AuthenticationExceptions.js';
import { AuthoritiesAuthorizationManager } from '../../../../../authorization/AuthoritiesAuthorizationManager.js';
import { AuthorizationEventPublisher } from '../../../../../authorization/AuthorizationEventPublisher.js';
import type { Advice, MethodServices } from '../../../../../authorization/method/internal/advice.js';
import type { SecuredMethod } from '../../../../../authorization/method/internal/rules.js';
import { GrantedAuthorityDefaults } from '../../../../core/GrantedAuthorityDefaults.js';
import { authorizationManagerFactoryOf } from '../../../../internal/authorizationManagerFactoryOf.js';
import { holderStrategyOf, optionalBean } from '../../../../internal/beans.js';

/** What a decorator or an XML element asks of method security. Each kind is off unless it is set. */
export interface MethodSecuritySettings {
  readonly prePostEnabled?: boolean;
  readonly securedEnabled?: boolean;
  readonly jsr250Enabled?: boolean;
  /** Replaces the lookup of a handler bean. */
  readonly expressionHandler?: (context: ApplicationContext) => MethodSecurityExpressionHandler;
  /** Sees every method of every bean, and gives the steps to run around it, outermost first. */
  readonly adjust?: (method: SecuredMethod, advice: Advice[], services: MethodServices) => Advice[];
}

/** Gathers the beans that method security goes by. */
export function methodServicesOf(context: ApplicationContext, settings: readonly MethodSecuritySettings[]): MethodServices {
  const holder = holderStrategyOf(context);
  const rolePrefix = optionalBean(context, GrantedAuthorityDefaults)?.getRolePrefix() ?? 'ROLE_';
  const hierarchy = optionalBean(context, RoleHierarchy);
  const authorities = new AuthoritiesAuthorizationManager();
  if (hierarchy) authorities.setRoleHierarchy(hierarchy);
  const stated = settings.find((each) => each.expressionHandler)?.expressionHandler?.(context);
  return {
    context,
    rolePrefix,
    authorities,
    expressionHandler: stated ?? optionalBean(context, MethodSecurityExpressionHandler) ?? defaultHandlerOf(context, rolePrefix),
    publisher: optionalBean(context, AuthorizationEventPublisher),
    authentication() {
      const authentication = holder.getContext().getAuthentication();
      if (authentication != null) return authentication;
      throw new AuthenticationCredentialsNotFoundException(
        "A method's rule asked who the caller is, but the SecurityContext holds no Authentication. " +
          'Outside a request, call it within SecurityContextHolder.runAs().',
      );
    },
  };
}

function defaultHandlerOf(context: ApplicationContext, rolePrefix: string): MethodSecurityExpressionHandler {
  const handler = new DefaultMethodSecurityExpressionHandler();
  handler.setApplicationContext(context);
  handler.setDefaultRolePrefix(rolePrefix);
  handler.setAuthorizationManagerFactory(authorizationManagerFactoryOf(context));
  if (context.getBeanNamesForType(PermissionEvaluator).length > 0) {
    LogFactory.getLog('vernal.security.config.annotation.method').warn(
      'There is a PermissionEvaluator bean, but hasPermission() in method rules denies everything. ' +
        'Set it on a DefaultMethodSecurityExpressionHandler, and make that a bean.',
    );
  }
  return handler;
}
