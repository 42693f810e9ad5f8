import { Bean } from '../../../../../context/annotation/Bean.js';
import { BeanIds } from '../../../../../security/config/BeanIds.js';
import { AutoConfiguration } from '../../../../AutoConfiguration.js';
import { ConditionalOnBean } from '../../../../condition/ConditionalOnBean.js';
import { EnableConfigurationProperties } from '../../../../context/properties/EnableConfigurationProperties.js';
import { DelegatingFilterProxyRegistrationBean } from '../../../../web/servlet/DelegatingFilterProxyRegistrationBean.js';
import { SecurityFilterProperties } from './SecurityFilterProperties.js';
import { ServletWebSecurityAutoConfiguration } from './ServletWebSecurityAutoConfiguration.js';

/** Puts `springSecurityFilterChain` in front of every request. Exclude it to register a proxy of your own. */
@AutoConfiguration({ after: ServletWebSecurityAutoConfiguration })
@EnableConfigurationProperties(SecurityFilterProperties)
export class SecurityFilterAutoConfiguration {
  @Bean({ type: DelegatingFilterProxyRegistrationBean, parameters: [SecurityFilterProperties] })
  @ConditionalOnBean({ name: BeanIds.SPRING_SECURITY_FILTER_CHAIN })
  securityFilterChainRegistration(properties: SecurityFilterProperties): DelegatingFilterProxyRegistrationBean {
    const registration = new DelegatingFilterProxyRegistrationBean(BeanIds.SPRING_SECURITY_FILTER_CHAIN);
    registration.setOrder(properties.getOrder());
    registration.setDispatcherTypes(properties.getDispatcherTypes());
    return registration;
  }
}
