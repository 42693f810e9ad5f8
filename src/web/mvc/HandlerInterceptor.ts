import type { Awaitable } from '../../lang/Awaitable.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import type { ModelAndView } from './ModelAndView.js';

/** Runs around the handlers of a DispatcherServlet. Add one in `WebMvcConfigurer.addInterceptors`. */
@Interface({ anyOf: ['preHandle', 'postHandle', 'afterCompletion'] })
export abstract class HandlerInterceptor {
  /** Anything but true ends the request, with whatever the response holds. */
  preHandle?(request: HttpServletRequest, response: HttpServletResponse, handler: object): Awaitable<boolean>;
  /** After a handler that did not throw, before its view renders. */
  postHandle?(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object,
    modelAndView: ModelAndView | null,
  ): Awaitable<void>;
  /** Always, if `preHandle` let the request pass. The exception is one that nothing handled. */
  afterCompletion?(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object,
    exception: Error | null,
  ): Awaitable<void>;
}
