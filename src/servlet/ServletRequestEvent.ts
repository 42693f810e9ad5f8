import { EventObject } from '../lang/EventObject.js';
import type { ServletContext } from './ServletContext.js';
import type { ServletRequest } from './ServletRequest.js';

/** Something happened to a request. */
export class ServletRequestEvent extends EventObject {
  readonly #request: ServletRequest;

  constructor(context: ServletContext, request: ServletRequest) {
    super(context);
    this.#request = request;
  }

  getServletRequest(): ServletRequest {
    return this.#request;
  }

  getServletContext(): ServletContext {
    return this.getSource() as ServletContext;
  }
}
