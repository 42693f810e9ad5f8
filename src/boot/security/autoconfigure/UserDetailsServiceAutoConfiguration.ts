import { Bean } from '../../../context/annotation/Bean.js';
import type { ConditionContext } from '../../../context/annotation/Condition.js';
import { Conditional } from '../../../context/annotation/Conditional.js';
import { ConfigurationCondition } from '../../../context/annotation/ConfigurationCondition.js';
import type { ObjectProvider } from '../../../context/beans/factory/ObjectProvider.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { AuthenticationManager } from '../../../security/authentication/AuthenticationManager.js';
import { AuthenticationManagerResolver } from '../../../security/authentication/AuthenticationManagerResolver.js';
import { AuthenticationProvider } from '../../../security/authentication/AuthenticationProvider.js';
import { ObjectPostProcessor } from '../../../security/config/ObjectPostProcessor.js';
import { User } from '../../../security/core/userdetails/User.js';
import { UserDetailsService } from '../../../security/core/userdetails/UserDetailsService.js';
import { PasswordEncoder } from '../../../security/crypto/password/PasswordEncoder.js';
import { JwtDecoder } from '../../../security/oauth2/jwt/JwtDecoder.js';
import { OpaqueTokenIntrospector } from '../../../security/oauth2/server/resource/introspection/OpaqueTokenIntrospector.js';
import { ClientRegistrationRepository } from '../../../security/oauth2/client/registration/ClientRegistrationRepository.js';
import { InMemoryUserDetailsManager } from '../../../security/provisioning/InMemoryUserDetailsManager.js';
import { AutoConfiguration } from '../../AutoConfiguration.js';
import { ConditionalOnBean } from '../../condition/ConditionalOnBean.js';
import { ConditionalOnMissingBean } from '../../condition/ConditionalOnMissingBean.js';
import { EnableConfigurationProperties } from '../../context/properties/EnableConfigurationProperties.js';
import { SecurityAutoConfiguration } from './SecurityAutoConfiguration.js';
import { SecurityProperties } from './SecurityProperties.js';
import { ServletWebSecurityAutoConfiguration } from './web/servlet/ServletWebSecurityAutoConfiguration.js';
import { RelyingPartyRegistrationRepository } from '../../../security/saml2/provider/service/registration/RelyingPartyRegistrationRepository.js';

const logger = LogFactory.getLog('vernal.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration');

/** Beside an OAuth 2.0 login, there is a user only if the properties describe one. */
class WantedBesideProviders extends ConfigurationCondition {
  getConfigurationPhase(): ConfigurationCondition.ConfigurationPhase {
    return ConfigurationCondition.ConfigurationPhase.REGISTER_BEAN;
  }

  matches(context: ConditionContext): boolean {
    const isDescribed = ['name', 'password'].some((key) =>
      context.getEnvironment().containsProperty(`spring.security.user.${key}`),
    );
    return isDescribed || context.getBeanFactory().getBeanNamesForType(ClientRegistrationRepository, true, false).length === 0;
  }
}

/** Provides the user of `spring.security.user`, unless the application has its own way of checking logins. */
@AutoConfiguration({ after: [SecurityAutoConfiguration, ServletWebSecurityAutoConfiguration] })
@ConditionalOnBean(ObjectPostProcessor)
@ConditionalOnMissingBean(
  AuthenticationManager,
  AuthenticationProvider,
  UserDetailsService,
  AuthenticationManagerResolver,
  JwtDecoder,
  OpaqueTokenIntrospector,
  RelyingPartyRegistrationRepository,
)
@Conditional(new WantedBesideProviders())
@EnableConfigurationProperties(SecurityProperties)
export class UserDetailsServiceAutoConfiguration {
  /** @internal */
  @Bean({ type: InMemoryUserDetailsManager, parameters: [SecurityProperties, { providerOf: PasswordEncoder }] })
  inMemoryUserDetailsManager(
    properties: SecurityProperties,
    passwordEncoder: ObjectProvider<PasswordEncoder>,
  ): InMemoryUserDetailsManager {
    const user = properties.getUser();
    const password = user.getPassword();
    if (user.isPasswordGenerated()) {
      logger.warn(
        `Log in as "${user.getName()}". Using generated security password: ${password} ` +
          '(for development only: declare a UserDetailsService bean, or set spring.security.user.password)',
      );
    }
    const encoded = passwordEncoder.getIfAvailable() !== null || /^\{.+\}/.test(password);
    return new InMemoryUserDetailsManager(
      User.withUsername(user.getName())
        .password(encoded ? password : `{noop}${password}`)
        .roles(...user.getRoles())
        .build(),
    );
  }
}
