import { ApplicationContext } from '../../../context/ApplicationContext.js';
import { Bean } from '../../../context/annotation/Bean.js';
import { Environment } from '../../../context/core/env/Environment.js';
import { MultipartConfigElement } from '../../../servlet/MultipartConfigElement.js';
import { DispatcherServlet } from '../../../web/mvc/DispatcherServlet.js';
import { AutoConfiguration } from '../../AutoConfiguration.js';
import { ConditionalOnMissingBean } from '../../condition/ConditionalOnMissingBean.js';
import { ServletRegistrationBean } from '../../web/servlet/ServletRegistrationBean.js';
import { servletPrefixOf } from './internal/servletPrefixOf.js';

/** Maps a DispatcherServlet to `spring.mvc.servlet.path`, which is `/` by default. */
@AutoConfiguration
export class DispatcherServletAutoConfiguration {
  static readonly DEFAULT_DISPATCHER_SERVLET_BEAN_NAME = 'dispatcherServlet';
  static readonly DEFAULT_DISPATCHER_SERVLET_REGISTRATION_BEAN_NAME = 'dispatcherServletRegistration';

  /** @internal */
  @Bean
  @ConditionalOnMissingBean({ name: ['dispatcherServlet'] })
  dispatcherServlet(context: ApplicationContext): DispatcherServlet {
    return new DispatcherServlet(context);
  }

  /** @internal */
  @Bean
  @ConditionalOnMissingBean({ name: ['dispatcherServletRegistration'] })
  dispatcherServletRegistration(context: ApplicationContext, environment: Environment): ServletRegistrationBean {
    const prefix = servletPrefixOf(environment);
    const registration = new ServletRegistrationBean(
      context.getBean('dispatcherServlet', DispatcherServlet),
      prefix ? `${prefix}/*` : '/',
    );
    registration.setName('dispatcherServlet');
    registration.setLoadOnStartup(environment.getProperty('spring.mvc.servlet.load-on-startup', Number, -1));
    registration.setMultipartConfig(context.getBeanProvider(MultipartConfigElement).getIfAvailable());
    return registration;
  }
}
