import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { ServletException } from '../../../servlet/ServletException.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { pathWithinServlet } from '../../pattern/internal/requestPath.js';
import type { ModelAndView } from '../ModelAndView.js';
import { View } from '../View.js';
import type { ViewResolver } from '../ViewResolver.js';
import { InternalResourceView } from '../view/InternalResourceView.js';
import { RedirectView } from '../view/RedirectView.js';

/** Finds and renders views: `redirect:` and `forward:`, then a View bean, then the resolvers, and last a forward to the name. */
export class Views {
  constructor(
    readonly resolvers: readonly ViewResolver[],
    readonly context: ApplicationContext | null,
    readonly prefix = '',
    readonly suffix = '',
  ) {}

  /** A View bean of that name, or a resolver's view. */
  async find(name: string, request: HttpServletRequest): Promise<View | null> {
    if (this.context?.containsBean(name) && this.context.isTypeMatch(name, View)) return this.context.getBean(name, View);
    for (const resolver of this.resolvers) {
      const view = await resolver.resolveViewName(name, request.getLocale());
      if (view) return view;
    }
    return null;
  }

  async render(result: ModelAndView, request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    response.setLocale(request.getLocale());
    const view = result.getView() ?? (await this.#resolve(result.getViewName(), request));
    const status = result.getStatus();
    if (status) {
      request.setAttribute(View.RESPONSE_STATUS_ATTRIBUTE, status);
      response.setStatus(status.value());
    }
    await view.render(result.getModel(), request, response);
  }

  async #resolve(stated: string | null, request: HttpServletRequest): Promise<View> {
    // Only a name that the application gave can redirect or forward: the default one is the client's text.
    if (stated?.startsWith('redirect:')) return new RedirectView(stated.slice('redirect:'.length), true);
    if (stated?.startsWith('forward:')) return new InternalResourceView(stated.slice('forward:'.length));
    const name =
      stated ??
      pathWithinServlet(request)
        .value()
        .replace(/^\/|\/$/g, '')
        .replace(/\.[^./]*$/, '');
    const view = await this.find(name, request);
    if (view) return view;
    const target = this.prefix + name + this.suffix;
    const uri = request.getRequestURI();
    if (uri !== (target.startsWith('/') ? request.getContextPath() + target : uri.slice(0, uri.lastIndexOf('/') + 1) + target)) {
      return new InternalResourceView(target);
    }
    throw new ServletException(
      `No ViewResolver has the view "${name}", and forwarding to it would loop. Add a ViewResolver, or @ResponseBody if it is meant as the body.`,
    );
  }
}
