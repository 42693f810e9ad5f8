import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { Bean } from '../../../context/annotation/Bean.js';
import { Configuration } from '../../../context/annotation/Configuration.js';
import { Order } from '../../../context/core/annotation/Order.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import type { HandlerMethodArgumentResolver } from '../../method/support/HandlerMethodArgumentResolver.js';
import { HandlerExceptionResolver } from '../HandlerExceptionResolver.js';
import { ViewResolver } from '../ViewResolver.js';
import { CorsRegistry } from '../config/annotation/CorsRegistry.js';
import { InterceptorRegistry } from '../config/annotation/InterceptorRegistry.js';
import { ResourceHandlerRegistry } from '../config/annotation/ResourceHandlerRegistry.js';
import { ViewControllerRegistry } from '../config/annotation/ViewControllerRegistry.js';
import { ViewResolverRegistry } from '../config/annotation/ViewResolverRegistry.js';
import { WebMvcConfigurer } from '../config/annotation/WebMvcConfigurer.js';
import type { AbstractHandlerMapping } from '../handler/AbstractHandlerMapping.js';
import { HandlerMappingIntrospector } from '../handler/HandlerMappingIntrospector.js';
import { MappedInterceptor } from '../handler/MappedInterceptor.js';
import { SimpleUrlHandlerMapping } from '../handler/SimpleUrlHandlerMapping.js';
import { RequestMappingHandlerMapping } from '../method/RequestMappingHandlerMapping.js';
import { AnnotatedExceptionResolver } from '../method/internal/AnnotatedExceptionResolver.js';
import { HandlerInvoker } from '../method/internal/HandlerInvoker.js';
import { adviceIn } from '../method/internal/beans.js';
import { Views } from './Views.js';
import { defaultResolver, resolveWith, statusResolver } from './exceptionResolvers.js';
import { bindingSettings, orderedBeans } from './strategies.js';

/** Hands `subject` to this method of every WebMvcConfigurer. */
function configured<K extends keyof WebMvcConfigurer, T extends Parameters<NonNullable<WebMvcConfigurer[K]>>[0]>(
  context: ApplicationContext,
  method: K,
  subject: T,
): T {
  for (const configurer of orderedBeans(context, WebMvcConfigurer)) {
    requireSync((configurer[method] as ((given: T) => unknown) | undefined)?.call(configurer, subject), configurer, method);
  }
  return subject;
}

/** The beans that a DispatcherServlet looks for. */
@Configuration
export class WebMvcConfiguration {
  #context!: ApplicationContext;
  #shared: ((mapping: AbstractHandlerMapping) => void) | undefined;

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  /** Gives a mapping the application's interceptors and CORS rules. */
  equip<T extends AbstractHandlerMapping>(mapping: T): T {
    if (!this.#shared) {
      const registered = configured(this.#context, 'addInterceptors', new InterceptorRegistry()).getInterceptors();
      const interceptors = [...orderedBeans(this.#context, MappedInterceptor), ...registered];
      const cors = configured(this.#context, 'addCorsMappings', new CorsRegistry()).getSource();
      this.#shared = (each) => {
        each.setInterceptors(...interceptors);
        each.setCorsConfigurationSource(cors);
      };
    }
    this.#shared(mapping);
    return mapping;
  }

  @Bean
  requestMappingHandlerMapping(): RequestMappingHandlerMapping {
    const mapping = new RequestMappingHandlerMapping();
    mapping.setOrder(0);
    return this.equip(mapping);
  }

  @Bean
  viewControllerHandlerMapping(): SimpleUrlHandlerMapping {
    return this.equip(configured(this.#context, 'addViewControllers', new ViewControllerRegistry()).getHandlerMapping());
  }

  @Bean
  resourceHandlerMapping(): SimpleUrlHandlerMapping {
    return this.equip(
      configured(this.#context, 'addResourceHandlers', new ResourceHandlerRegistry(this.#context)).getHandlerMapping(),
    );
  }

  @Bean
  mvcHandlerInvoker(mapping: RequestMappingHandlerMapping): HandlerInvoker {
    const resolvers = configured(this.#context, 'addArgumentResolvers', [] as HandlerMethodArgumentResolver[]);
    const invoker = new HandlerInvoker(bindingSettings(this.#context, resolvers), adviceIn(this.#context));
    for (const { handler } of mapping.getRoutes()) invoker.prepare(handler);
    return invoker;
  }

  @Bean
  @Order(0)
  handlerExceptionResolver(mapping: RequestMappingHandlerMapping, invoker: HandlerInvoker): HandlerExceptionResolver {
    const annotated = new AnnotatedExceptionResolver(invoker.settings, adviceIn(this.#context));
    for (const { handler } of mapping.getRoutes()) annotated.prepare(handler);
    const resolvers = configured(this.#context, 'extendHandlerExceptionResolvers', [annotated, statusResolver, defaultResolver]);
    return HandlerExceptionResolver.of((request, response, handler, exception) =>
      resolveWith(resolvers, request, response, handler, exception),
    );
  }

  @Bean
  mvcViews(): Views {
    const { resolvers } = configured(this.#context, 'configureViewResolvers', new ViewResolverRegistry());
    const affix = (name: string): string => this.#context.getEnvironment().getProperty(`spring.mvc.view.${name}`) ?? '';
    return new Views(
      [...orderedBeans(this.#context, ViewResolver), ...resolvers],
      this.#context,
      affix('prefix'),
      affix('suffix'),
    );
  }

  @Bean
  mvcHandlerMappingIntrospector(): HandlerMappingIntrospector {
    return new HandlerMappingIntrospector(this.#context);
  }
}
