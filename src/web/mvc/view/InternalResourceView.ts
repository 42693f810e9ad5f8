import type { Awaitable } from '../../../lang/Awaitable.js';
import { DispatcherType } from '../../../servlet/DispatcherType.js';
import { ServletException } from '../../../servlet/ServletException.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { View } from '../View.js';

/** Forwards to a path of this application, with the model as request attributes. */
export class InternalResourceView extends View {
  readonly #url: string;

  constructor(url: string) {
    super();
    this.#url = url;
  }

  render(model: ReadonlyMap<string, unknown>, request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    for (const [name, value] of model) request.setAttribute(name, value);
    const dispatcher = request.getRequestDispatcher(this.#url);
    if (!dispatcher) throw new ServletException("The view's path lies outside the application, so it cannot be forwarded to");
    const include = request.getDispatcherType() === DispatcherType.INCLUDE || response.isCommitted();
    return include ? dispatcher.include(request, response) : dispatcher.forward(request, response);
  }
}
