import { Bean } from '../../../../../context/annotation/Bean.js';
import { Import } from '../../../../../context/annotation/Import.js';
import { ApplicationContext } from '../../../../../context/ApplicationContext.js';
import { WebSecurityConfigurerAdapter } from '../../../../../legacy/security/config/annotation/web/configuration/WebSecurityConfigurerAdapter.js';
import { BeanIds } from '../../../../../security/config/BeanIds.js';
import { AutoConfiguration } from '../../../../AutoConfiguration.js';
import { ConditionalOnBean } from '../../../../condition/ConditionalOnBean.js';
import { EnableConfigurationProperties } from '../../../../context/properties/EnableConfigurationProperties.js';
import { DelegatingFilterProxyRegistrationBean } from '../../../../web/servlet/DelegatingFilterProxyRegistrationBean.js';
import { Boot2Security } from './internal/Boot2Security.js';
import { SecurityFilterProperties } from './SecurityFilterProperties.js';
import { ServletWebSecurityAutoConfiguration } from './ServletWebSecurityAutoConfiguration.js';

/** Puts `springSecurityFilterChain` in front of every request. Exclude it to register a proxy of your own. */
@AutoConfiguration({ after: ServletWebSecurityAutoConfiguration })
@EnableConfigurationProperties(SecurityFilterProperties)
@Import(Boot2Security)
export class SecurityFilterAutoConfiguration {
  /** @internal */
  @Bean({ type: DelegatingFilterProxyRegistrationBean, parameters: [SecurityFilterProperties, ApplicationContext] })
  @ConditionalOnBean({ name: BeanIds.SPRING_SECURITY_FILTER_CHAIN })
  securityFilterChainRegistration(
    properties: SecurityFilterProperties,
    context: ApplicationContext,
  ): DelegatingFilterProxyRegistrationBean {
    const registration = new DelegatingFilterProxyRegistrationBean(BeanIds.SPRING_SECURITY_FILTER_CHAIN);
    registration.setOrder(properties.getOrder());
    const boot2 = context.getBeanNamesForType(WebSecurityConfigurerAdapter).length > 0;
    registration.setDispatcherTypes(boot2 ? properties.getBoot2DispatcherTypes() : properties.getDispatcherTypes());
    return registration;
  }
}
