import { Interface } from '../../../../lang/internal/interfaces.js';
import type { HandlerMethodArgumentResolver } from '../../../method/support/HandlerMethodArgumentResolver.js';
import type { HandlerExceptionResolver } from '../../HandlerExceptionResolver.js';
import type { CorsRegistry } from './CorsRegistry.js';
import type { InterceptorRegistry } from './InterceptorRegistry.js';
import type { ResourceHandlerRegistry } from './ResourceHandlerRegistry.js';
import type { ViewControllerRegistry } from './ViewControllerRegistry.js';
import type { ViewResolverRegistry } from './ViewResolverRegistry.js';

/** A bean that adds to MVC's configuration. Any bean with one of these methods is one; `@Order` ranks several. */
@Interface({
  anyOf: [
    'addInterceptors',
    'addCorsMappings',
    'addViewControllers',
    'addResourceHandlers',
    'addArgumentResolvers',
    'configureViewResolvers',
    'extendHandlerExceptionResolvers',
  ],
  byShape: true,
})
export abstract class WebMvcConfigurer {
  addInterceptors?(registry: InterceptorRegistry): void;
  addCorsMappings?(registry: CorsRegistry): void;
  addViewControllers?(registry: ViewControllerRegistry): void;
  addResourceHandlers?(registry: ResourceHandlerRegistry): void;
  /** Push onto the list. The built-in kinds of argument come first. */
  addArgumentResolvers?(resolvers: HandlerMethodArgumentResolver[]): void;
  configureViewResolvers?(registry: ViewResolverRegistry): void;
  /** The list holds the built-in ones, and may be changed. */
  extendHandlerExceptionResolvers?(resolvers: HandlerExceptionResolver[]): void;
}
