import { AutoConfiguration } from '../../../AutoConfiguration.js';
import { ConditionalOnBean } from '../../../condition/ConditionalOnBean.js';
import { ConditionalOnMissingBean } from '../../../condition/ConditionalOnMissingBean.js';
import { SecurityAutoConfiguration } from '../../autoconfigure/SecurityAutoConfiguration.js';
import { ServletWebSecurityAutoConfiguration } from '../../autoconfigure/web/servlet/ServletWebSecurityAutoConfiguration.js';
import { REGISTRATIONS, registrationsFrom } from './internal/registrationsFrom.js';
import { Bean } from '../../../../context/annotation/Bean.js';
import { Condition } from '../../../../context/annotation/Condition.js';
import { Conditional } from '../../../../context/annotation/Conditional.js';
import { ApplicationContext } from '../../../../context/ApplicationContext.js';
import { Environment } from '../../../../context/core/env/Environment.js';
import { childNamesUnder } from '../../../../context/internal/properties.js';
import { HttpSecurity } from '../../../../security/config/annotation/web/builders/HttpSecurity.js';
import { Customizer } from '../../../../security/config/Customizer.js';
import { InMemoryRelyingPartyRegistrationRepository } from '../../../../security/saml2/provider/service/registration/InMemoryRelyingPartyRegistrationRepository.js';
import { RelyingPartyRegistrationRepository } from '../../../../security/saml2/provider/service/registration/RelyingPartyRegistrationRepository.js';
import { SecurityFilterChain } from '../../../../security/web/SecurityFilterChain.js';

/** Makes registrations from `spring.security.saml2.relyingparty`. With any registrations, the default chain becomes a SAML login. */
@AutoConfiguration({ after: SecurityAutoConfiguration, before: ServletWebSecurityAutoConfiguration })
@ConditionalOnBean(SecurityAutoConfiguration)
export class Saml2RelyingPartyAutoConfiguration {
  /** @internal */
  @Bean({ type: InMemoryRelyingPartyRegistrationRepository, parameters: [Environment, ApplicationContext] })
  @Conditional(Condition.of((context) => childNamesUnder(context.getEnvironment(), REGISTRATIONS).length > 0))
  @ConditionalOnMissingBean(RelyingPartyRegistrationRepository)
  async relyingPartyRegistrationRepository(
    environment: Environment,
    context: ApplicationContext,
  ): Promise<InMemoryRelyingPartyRegistrationRepository> {
    return new InMemoryRelyingPartyRegistrationRepository(await registrationsFrom(environment, context));
  }

  /** @internal */
  @Bean({ type: SecurityFilterChain, parameters: [HttpSecurity] })
  @ConditionalOnBean(RelyingPartyRegistrationRepository)
  @ConditionalOnMissingBean(SecurityFilterChain)
  samlSecurityFilterChain(http: HttpSecurity): SecurityFilterChain {
    return http
      .authorizeHttpRequests((rules) => rules.anyRequest().authenticated())
      .saml2Login(Customizer.withDefaults())
      .build();
  }
}
