import { ApplicationContext } from '../../../../context/ApplicationContext.js';
import { Bean } from '../../../../context/annotation/Bean.js';
import { Order } from '../../../../context/core/annotation/Order.js';
import { Environment } from '../../../../context/core/env/Environment.js';
import { Views } from '../../../../web/mvc/internal/Views.js';
import { orderedBeans } from '../../../../web/mvc/internal/strategies.js';
import { AutoConfiguration } from '../../../AutoConfiguration.js';
import { ConditionalOnMissingBean } from '../../../condition/ConditionalOnMissingBean.js';
import { ErrorPage } from '../../../web/error/ErrorPage.js';
import { ErrorPageRegistrar } from '../../../web/error/ErrorPageRegistrar.js';
import { BasicErrorController } from '../../error/BasicErrorController.js';
import { DefaultErrorAttributes } from '../../error/DefaultErrorAttributes.js';
import { ErrorAttributes } from '../../error/ErrorAttributes.js';
import { ErrorController } from '../../error/ErrorController.js';
import { ErrorProperties } from '../../error/ErrorProperties.js';
import { ErrorViewResolver } from '../../error/ErrorViewResolver.js';
import { ConventionalErrorViews } from '../../error/internal/ConventionalErrorViews.js';
import { StaticContent } from '../internal/StaticContent.js';
import { servletPrefixOf } from '../internal/servletPrefixOf.js';

/** Sends every error to `/error`, and answers it there unless the application has an ErrorController. */
@AutoConfiguration
export class ErrorMvcAutoConfiguration {
  /** @internal */
  @Bean
  @ConditionalOnMissingBean(ErrorAttributes)
  errorAttributes(): DefaultErrorAttributes {
    return new DefaultErrorAttributes();
  }

  /** @internal */
  @Bean
  @ConditionalOnMissingBean(ErrorController)
  basicErrorController(context: ApplicationContext, attributes: ErrorAttributes): BasicErrorController {
    const properties = new ErrorProperties(context.getEnvironment());
    const views = context.getBeanProvider(Views).getIfAvailable();
    const conventional = new ConventionalErrorViews(
      views,
      new StaticContent(context).locations,
      properties.isWhitelabelEnabled(),
    );
    return new BasicErrorController(attributes, properties, [...orderedBeans(context, ErrorViewResolver), conventional]);
  }

  /** @internal */
  @Bean
  @Order(0)
  errorPageCustomizer(environment: Environment): ErrorPageRegistrar {
    const page = new ErrorPage(servletPrefixOf(environment) + new ErrorProperties(environment).getPath());
    return ErrorPageRegistrar.of((registry) => registry.addErrorPages(page));
  }
}
