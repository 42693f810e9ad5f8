import { ApplicationContext } from '../../../../../context/ApplicationContext.js';
import { NoSuchBeanDefinitionException } from '../../../../../context/beans/factory/BeanExceptions.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { CorsConfigurationSource } from '../../../../../web/cors/CorsConfigurationSource.js';
import { PreFlightRequestHandler } from '../../../../../web/cors/PreFlightRequestHandler.js';
import { CorsFilter } from '../../../../../web/filter/CorsFilter.js';
import { PreFlightRequestFilter } from '../../../../../web/filter/PreFlightRequestFilter.js';
import { optionalBean } from '../../../internal/beans.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';

/**
 * Answers CORS requests before authentication. The rules are those given here, or else the bean `corsFilter`,
 * `corsConfigurationSource` or MVC's own, or else a PreFlightRequestHandler bean.
 */
export class CorsConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<CorsConfigurer<H>, H> {
  #source: CorsConfigurationSource | null = null;
  #preFlightHandler: PreFlightRequestHandler | null = null;

  configurationSource(source: Lambda<CorsConfigurationSource, 'getCorsConfiguration'>): this {
    this.#source = CorsConfigurationSource.of(source);
    return this;
  }

  /** Answers only preflights here, and leaves the headers of the real request to the application. */
  preFlightRequestHandler(handler: Lambda<PreFlightRequestHandler, 'handlePreFlight'>): this {
    this.#preFlightHandler = PreFlightRequestHandler.of(handler);
    return this;
  }

  override configure(http: H): void {
    Assert.state(
      !this.#source || !this.#preFlightHandler,
      'cors() takes a configurationSource or a preFlightRequestHandler, not both',
    );
    const filter = this.#preFlightHandler ? null : this.#corsFilter(http.getSharedObject(ApplicationContext));
    if (filter) {
      http.addFilter(filter);
      return;
    }
    const handler = this.#preFlightHandler ?? optionalBean(http, PreFlightRequestHandler);
    if (handler === null) {
      throw new NoSuchBeanDefinitionException(
        CorsConfigurationSource,
        'cors() has no rules. Declare a bean named corsConfigurationSource, or call cors.configurationSource(...).',
      );
    }
    http.addFilterBefore(new PreFlightRequestFilter(handler), CorsFilter);
  }

  #corsFilter(context: ApplicationContext | null): CorsFilter | null {
    if (this.#source) return new CorsFilter(this.#source);
    if (context === null) return null;
    if (context.containsBeanDefinition('corsFilter')) return context.getBean('corsFilter', CorsFilter);
    const name = ['corsConfigurationSource', 'mvcHandlerMappingIntrospector'].find((each) =>
      context.containsBeanDefinition(each),
    );
    return name === undefined ? null : new CorsFilter(context.getBean(name, CorsConfigurationSource));
  }
}
