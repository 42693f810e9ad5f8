import { Bean } from '../../../../../context/annotation/Bean.js';
import { Condition } from '../../../../../context/annotation/Condition.js';
import { Conditional } from '../../../../../context/annotation/Conditional.js';
import { Environment } from '../../../../../context/core/env/Environment.js';
import { InMemoryOAuth2AuthorizedClientService } from '../../../../../security/oauth2/client/InMemoryOAuth2AuthorizedClientService.js';
import { OAuth2AuthorizedClientService } from '../../../../../security/oauth2/client/OAuth2AuthorizedClientService.js';
import { ClientRegistrationRepository } from '../../../../../security/oauth2/client/registration/ClientRegistrationRepository.js';
import { InMemoryClientRegistrationRepository } from '../../../../../security/oauth2/client/registration/InMemoryClientRegistrationRepository.js';
import { AutoConfiguration } from '../../../../AutoConfiguration.js';
import { ConditionalOnBean } from '../../../../condition/ConditionalOnBean.js';
import { ConditionalOnMissingBean } from '../../../../condition/ConditionalOnMissingBean.js';
import { SecurityAutoConfiguration } from '../../../autoconfigure/SecurityAutoConfiguration.js';
import { UserDetailsServiceAutoConfiguration } from '../../../autoconfigure/UserDetailsServiceAutoConfiguration.js';
import { registrationIdsIn, registrationsFrom } from '../internal/registrationProperties.js';

/** Makes the client registrations from `spring.security.oauth2.client`, waiting for discovery, and keeps tokens in memory. */
@AutoConfiguration({ after: SecurityAutoConfiguration, before: UserDetailsServiceAutoConfiguration })
export class OAuth2ClientAutoConfiguration {
  /** @internal */
  @Bean({ type: InMemoryClientRegistrationRepository, parameters: [Environment] })
  @Conditional(Condition.of((context) => registrationIdsIn(context.getEnvironment()).length > 0))
  @ConditionalOnMissingBean(ClientRegistrationRepository)
  async clientRegistrationRepository(environment: Environment): Promise<InMemoryClientRegistrationRepository> {
    return new InMemoryClientRegistrationRepository(await registrationsFrom(environment));
  }

  /** @internal */
  @Bean({ type: OAuth2AuthorizedClientService, parameters: [ClientRegistrationRepository] })
  @ConditionalOnBean(ClientRegistrationRepository)
  @ConditionalOnMissingBean(OAuth2AuthorizedClientService)
  authorizedClientService(registrations: ClientRegistrationRepository): OAuth2AuthorizedClientService {
    return new InMemoryOAuth2AuthorizedClientService(registrations);
  }
}
