import { Bean } from '../../../context/annotation/Bean.js';
import { ApplicationContext } from '../../../context/ApplicationContext.js';
import type { ApplicationEventPublisher } from '../../../context/ApplicationEventPublisher.js';
import { AuthenticationEventPublisher } from '../../../security/authentication/AuthenticationEventPublisher.js';
import { DefaultAuthenticationEventPublisher } from '../../../security/authentication/DefaultAuthenticationEventPublisher.js';
import { AutoConfiguration } from '../../AutoConfiguration.js';
import { ConditionalOnMissingBean } from '../../condition/ConditionalOnMissingBean.js';
import { EnableConfigurationProperties } from '../../context/properties/EnableConfigurationProperties.js';
import { SecurityProperties } from './SecurityProperties.js';

/** Turns security on. An application that excludes it gets none, unless it uses `@EnableWebSecurity` itself. */
@AutoConfiguration
@EnableConfigurationProperties(SecurityProperties)
export class SecurityAutoConfiguration {
  /** @internal */
  @Bean({ type: DefaultAuthenticationEventPublisher, parameters: [ApplicationContext] })
  @ConditionalOnMissingBean(AuthenticationEventPublisher)
  authenticationEventPublisher(publisher: ApplicationEventPublisher): DefaultAuthenticationEventPublisher {
    return new DefaultAuthenticationEventPublisher(publisher);
  }
}
