import type { Awaitable } from '../../../lang/Awaitable.js';
import { HandlerMapping } from '../HandlerMapping.js';
import { View } from '../View.js';
import { ViewResolver } from '../ViewResolver.js';

/** What Vernal needs of a template engine. The engine does the escaping. */
export interface TemplateEngine {
  render(viewName: string, model: Record<string, unknown>): Awaitable<string>;
  /** Without it, every name is taken to be a template's. */
  exists?(viewName: string): Awaitable<boolean>;
}

/**
 * Renders views through any template engine. A template sees the request's attributes, such as `_csrf`, then the path variables,
 * then the model. Not a class of Spring's.
 *
 * @example
 * ```ts
 * new TemplateViewResolver({ render: (name, model) => eta.render(name, model) });
 * ```
 */
export class TemplateViewResolver extends ViewResolver {
  readonly #engine: TemplateEngine;
  readonly #contentType: string;

  constructor(engine: TemplateEngine, contentType = 'text/html;charset=UTF-8') {
    super();
    this.#engine = engine;
    this.#contentType = contentType;
  }

  /** A name may come from the request's path, so one that could leave the templates' folder is not found. */
  async resolveViewName(viewName: string): Promise<View | null> {
    const escapes = /[\\:\0]/.test(viewName) || viewName.split('/').includes('..');
    if (escapes || (this.#engine.exists && !(await this.#engine.exists(viewName)))) return null;
    return View.of(async (model, request, response) => {
      const attributes = request.getAttributeNames().map((name) => [name, request.getAttribute(name)] as const);
      const variables = request.getAttribute<Map<string, string>>(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) ?? [];
      // Rendered whole before a byte is written, so that reading the CSRF token can still create the session.
      const page = await this.#engine.render(viewName, Object.fromEntries([...attributes, ...variables, ...model]));
      response.setContentType(this.#contentType);
      response.getWriter().write(page);
    });
  }
}
