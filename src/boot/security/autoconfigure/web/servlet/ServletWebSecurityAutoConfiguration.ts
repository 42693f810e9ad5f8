import { Bean } from '../../../../../context/annotation/Bean.js';
import { Configuration } from '../../../../../context/annotation/Configuration.js';
import { Import } from '../../../../../context/annotation/Import.js';
import { Order } from '../../../../../context/core/annotation/Order.js';
import { Environment } from '../../../../../context/core/env/Environment.js';
import { WebSecurityConfigurerAdapter } from '../../../../../legacy/security/config/annotation/web/configuration/WebSecurityConfigurerAdapter.js';
import { HttpSecurity } from '../../../../../security/config/annotation/web/builders/HttpSecurity.js';
import { EnableWebSecurity } from '../../../../../security/config/annotation/web/configuration/EnableWebSecurity.js';
import { defaultChain } from '../../../../../security/config/annotation/web/configuration/internal/defaultChain.js';
import { BeanIds } from '../../../../../security/config/BeanIds.js';
import { SecurityFilterChain } from '../../../../../security/web/SecurityFilterChain.js';
import { PathPatternRequestMatcher } from '../../../../../security/web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { AutoConfiguration } from '../../../../AutoConfiguration.js';
import { ConditionalOnBean } from '../../../../condition/ConditionalOnBean.js';
import { ConditionalOnMissingBean } from '../../../../condition/ConditionalOnMissingBean.js';
import { servletPrefixOf } from '../../../../webmvc/autoconfigure/internal/servletPrefixOf.js';
import { SecurityAutoConfiguration } from '../../SecurityAutoConfiguration.js';
import { SecurityFilterProperties } from './SecurityFilterProperties.js';

@Configuration
@ConditionalOnBean(SecurityAutoConfiguration)
@ConditionalOnMissingBean({ name: BeanIds.SPRING_SECURITY_FILTER_CHAIN })
@EnableWebSecurity
class EnableWebSecurityConfiguration {}

/** Applies `@EnableWebSecurity`, and provides the default chain if the application declares none. */
@AutoConfiguration({ after: SecurityAutoConfiguration })
@Import(EnableWebSecurityConfiguration)
export class ServletWebSecurityAutoConfiguration {
  /** @internal Makes the patterns of rules relative to `spring.mvc.servlet.path`, as routes are. */
  @Bean({ type: PathPatternRequestMatcher.Builder, parameters: [Environment] })
  @ConditionalOnMissingBean
  pathPatternRequestMatcherBuilder(environment: Environment): PathPatternRequestMatcher.Builder {
    return PathPatternRequestMatcher.withDefaults().basePath(servletPrefixOf(environment) || '/');
  }

  /** @internal */
  @Bean({ type: SecurityFilterChain, parameters: [HttpSecurity] })
  @Order(SecurityFilterProperties.BASIC_AUTH_ORDER)
  @ConditionalOnBean(HttpSecurity)
  @ConditionalOnMissingBean(SecurityFilterChain, WebSecurityConfigurerAdapter)
  defaultSecurityFilterChain(http: HttpSecurity): SecurityFilterChain {
    return defaultChain(http);
  }
}
