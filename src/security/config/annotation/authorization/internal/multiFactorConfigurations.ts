import { Bean } from '../../../../../context/annotation/Bean.js';
import { Configuration } from '../../../../../context/annotation/Configuration.js';
import { BeanPostProcessor } from '../../../../../context/beans/factory/config/BeanPostProcessor.js';
import type { ObjectProvider } from '../../../../../context/beans/factory/ObjectProvider.js';
import type { Class } from '../../../../../lang/Class.js';
import { Implements } from '../../../../../lang/Implements.js';
import { RoleHierarchy } from '../../../../access/hierarchicalroles/RoleHierarchy.js';
import { AuthorizationManagerFactories } from '../../../../authorization/AuthorizationManagerFactories.js';
import { DefaultAuthorizationManagerFactory } from '../../../../authorization/DefaultAuthorizationManagerFactory.js';
import { AbstractAuthenticationProcessingFilter } from '../../../../web/authentication/AbstractAuthenticationProcessingFilter.js';
import { AuthenticationFilter } from '../../../../web/authentication/AuthenticationFilter.js';
import { AbstractPreAuthenticatedProcessingFilter } from '../../../../web/authentication/preauth/AbstractPreAuthenticatedProcessingFilter.js';
import { BasicAuthenticationFilter } from '../../../../web/authentication/www/BasicAuthenticationFilter.js';

/** Has each login filter keep the factors of the user's earlier logins. */
@Implements(BeanPostProcessor)
class MfaFiltersPostProcessor implements BeanPostProcessor {
  postProcessAfterInitialization(bean: object): object {
    if (
      bean instanceof AbstractAuthenticationProcessingFilter ||
      bean instanceof AbstractPreAuthenticatedProcessingFilter ||
      bean instanceof AuthenticationFilter ||
      bean instanceof BasicAuthenticationFilter
    ) {
      bean.setMfaEnabled(true);
    }
    return bean;
  }
}

/** The classes that `@EnableMultiFactorAuthentication` imports. */
export function multiFactorConfigurations(authorities: readonly string[]): Class[] {
  if (authorities.length === 0) return [MfaFiltersPostProcessor];

  @Configuration
  class AuthorizationManagerFactoryConfiguration {
    @Bean({ type: DefaultAuthorizationManagerFactory, parameters: [{ providerOf: RoleHierarchy }] })
    authorizationManagerFactory(hierarchy: ObjectProvider<RoleHierarchy>): DefaultAuthorizationManagerFactory {
      const factory = AuthorizationManagerFactories.multiFactor()
        .requireFactors(...authorities)
        .build();
      hierarchy.ifAvailable((each) => factory.setRoleHierarchy(each));
      return factory;
    }
  }
  return [MfaFiltersPostProcessor, AuthorizationManagerFactoryConfiguration];
}
