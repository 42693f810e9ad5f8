import { ApplicationContext } from '../../../context/ApplicationContext.js';
import { Bean } from '../../../context/annotation/Bean.js';
import { Import } from '../../../context/annotation/Import.js';
import { WebMvcConfiguration } from '../../../web/mvc/internal/WebMvcConfiguration.js';
import { AutoConfiguration } from '../../AutoConfiguration.js';
import { MvcFilters } from '../../servlet/internal/MvcFilters.js';
import { DispatcherServletAutoConfiguration } from './DispatcherServletAutoConfiguration.js';
import { StaticContent } from './internal/StaticContent.js';
import { WelcomePageHandlerMapping } from './internal/WelcomePageHandlerMapping.js';

/** Controllers, static files and the welcome page. */
@AutoConfiguration({ after: DispatcherServletAutoConfiguration })
@Import(WebMvcConfiguration, MvcFilters)
export class WebMvcAutoConfiguration {
  /** @internal */
  @Bean
  mvcStaticContent(context: ApplicationContext): StaticContent {
    return new StaticContent(context);
  }

  /** @internal */
  @Bean
  welcomePageHandlerMapping(configuration: WebMvcConfiguration, content: StaticContent): WelcomePageHandlerMapping {
    return configuration.equip(new WelcomePageHandlerMapping(content));
  }
}
