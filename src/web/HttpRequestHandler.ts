import type { Awaitable } from '../lang/Awaitable.js';
import type { Lambda } from '../lang/Functions.js';
import { Interface, adapt } from '../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../servlet/http/HttpServletResponse.js';

/** A handler that writes the response itself. A HandlerMapping may give one instead of a HandlerMethod. */
@Interface({ methods: ['handleRequest'] })
export abstract class HttpRequestHandler {
  abstract handleRequest(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<HttpRequestHandler, 'handleRequest'>): HttpRequestHandler {
    return adapt(HttpRequestHandler, 'handleRequest', implementation);
  }
}
