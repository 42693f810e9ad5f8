import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../../servlet/http/HttpServletRequestWrapper.js';
import { ErrorResponse } from '../../ErrorResponse.js';
import type { CorsConfiguration } from '../../cors/CorsConfiguration.js';
import { CorsConfigurationSource } from '../../cors/CorsConfigurationSource.js';
import { HandlerMapping } from '../HandlerMapping.js';
import { AbstractHandlerMapping } from './AbstractHandlerMapping.js';

/** Keeps what a mapping sets away from the real request. */
class Probe extends HttpServletRequestWrapper {
  override setAttribute(): void {}
  override removeAttribute(): void {}
}

/** Tells a CorsFilter the rules of `@CrossOrigin` and `addCorsMappings`. Its bean is `mvcHandlerMappingIntrospector`. */
export class HandlerMappingIntrospector extends CorsConfigurationSource {
  readonly #context: ApplicationContext;
  #mappings: readonly HandlerMapping[] | undefined;

  constructor(context: ApplicationContext) {
    super();
    this.#context = context;
  }

  getHandlerMappings(): readonly HandlerMapping[] {
    return (this.#mappings ??= [...this.#context.getBeanProvider(HandlerMapping).orderedStream()]);
  }

  getCorsConfiguration(request: HttpServletRequest): CorsConfiguration | null {
    const probe = new Probe(request);
    for (const mapping of this.getHandlerMappings()) {
      try {
        const rules = mapping instanceof AbstractHandlerMapping ? mapping.corsConfigurationOf(probe) : null;
        if (rules) return rules;
      } catch (failure) {
        // The DispatcherServlet will give that answer, if the request gets so far.
        if (!(failure instanceof ErrorResponse)) throw failure;
      }
    }
    return null;
  }
}
