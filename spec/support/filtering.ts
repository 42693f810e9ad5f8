import type { ServletContainerOptions } from '../../src/container/ServletContainerOptions.js';
import { DispatcherType } from '../../src/servlet/DispatcherType.js';
import type { Filter } from '../../src/servlet/Filter.js';
import { type Handler, serve, type Served, servletOf, type Setup } from './serve.js';

interface Options extends ServletContainerOptions {
  /** The init-params of every filter. */
  parameters?: Record<string, string>;
  setup?: Setup;
}

/** Call in a `describe`. The result serves a handler behind filters named f0, f1..., and writes any text that it returns. */
export function useFilters() {
  const running: Served[] = [];
  afterEach(() => Promise.all(running.splice(0).map((each) => each.stop())));
  return async (
    filters: Filter | Filter[],
    handler: Handler = () => 'ok',
    { parameters = {}, setup, ...options }: Options = {},
  ) => {
    const served = await serve(async (context, container) => {
      await setup?.(context, container);
      for (const [index, filter] of [filters].flat().entries()) {
        const registration = context.addFilter(`f${index}`, filter);
        registration.setInitParameters(parameters);
        registration.addMappingForUrlPatterns(DispatcherType.values(), true, '/*');
      }
      const servlet = servletOf(async (request, response) => {
        const text = await handler(request, response);
        if (typeof text === 'string') response.getWriter().write(text);
      });
      context.addServlet('page', servlet).addMapping('/');
    }, options);
    running.push(served);
    return served;
  };
}
