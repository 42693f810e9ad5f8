import { Bean } from '../../../../../../context/annotation/Bean.js';
import { Configuration } from '../../../../../../context/annotation/Configuration.js';
import { Scope } from '../../../../../../context/annotation/Scope.js';
import { ApplicationContext } from '../../../../../../context/ApplicationContext.js';
import type { Class } from '../../../../../../lang/Class.js';
import { ContentNegotiationStrategy } from '../../../../../../web/accept/ContentNegotiationStrategy.js';
import { HeaderContentNegotiationStrategy } from '../../../../../../web/accept/HeaderContentNegotiationStrategy.js';
import { UrlBasedCorsConfigurationSource } from '../../../../../../web/cors/UrlBasedCorsConfigurationSource.js';
import { WebAsyncManagerIntegrationFilter } from '../../../../../web/context/request/async/WebAsyncManagerIntegrationFilter.js';
import { PathPatternRequestMatcher } from '../../../../../web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { Customizer } from '../../../../Customizer.js';
import { matcherBuilderOf, uniqueBean } from '../../../../internal/beans.js';
import { ObjectPostProcessor } from '../../../../ObjectPostProcessor.js';
import { AuthenticationConfiguration } from '../../../authentication/configuration/AuthenticationConfiguration.js';
import { newAuthenticationManagerBuilder } from '../../../authentication/internal/contextBuilders.js';
import { HttpSecurity } from '../../builders/HttpSecurity.js';
import { DefaultLoginPageConfigurer } from '../../configurers/DefaultLoginPageConfigurer.js';
import { applyCustomizerBeans } from './customizerBeans.js';

/** Makes a new HttpSecurity, with the default protections on, for each place that injects one. */
@Configuration
export class HttpSecurityConfiguration {
  @Bean({ type: HttpSecurity, parameters: [ApplicationContext, ObjectPostProcessor, AuthenticationConfiguration] })
  @Scope('prototype')
  httpSecurity(
    context: ApplicationContext,
    postProcessor: ObjectPostProcessor,
    authentication: AuthenticationConfiguration,
  ): HttpSecurity {
    const users = newAuthenticationManagerBuilder(postProcessor, context);
    const parent = authentication.getAuthenticationManager();
    if (parent) users.parentAuthenticationManager(parent);
    const shared = new Map<Class, unknown>([
      [ApplicationContext, context],
      [ContentNegotiationStrategy, uniqueBean(context, ContentNegotiationStrategy) ?? new HeaderContentNegotiationStrategy()],
      [PathPatternRequestMatcher.Builder, matcherBuilderOf(context)],
    ]);
    const http = withProtections(new HttpSecurity(postProcessor, users, shared));
    if (context.getBeanNamesForType(UrlBasedCorsConfigurationSource).length === 1) http.cors(Customizer.withDefaults());
    applyCustomizerBeans(context, http);
    return http;
  }
}

/** Turns on what every chain has unless it says otherwise. */
export function withProtections(http: HttpSecurity): HttpSecurity {
  return http
    .csrf(Customizer.withDefaults())
    .addFilter(new WebAsyncManagerIntegrationFilter())
    .exceptionHandling(Customizer.withDefaults())
    .headers(Customizer.withDefaults())
    .sessionManagement(Customizer.withDefaults())
    .securityContext(Customizer.withDefaults())
    .requestCache(Customizer.withDefaults())
    .anonymous(Customizer.withDefaults())
    .servletApi(Customizer.withDefaults())
    .with(new DefaultLoginPageConfigurer())
    .logout(Customizer.withDefaults());
}
