import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import type { ModelAndView } from './ModelAndView.js';

/** Turns a handler's exception into an answer. The bean `handlerExceptionResolver` lets a filter use the application's advice. */
@Interface({ methods: ['resolveException'], byShape: true })
export abstract class HandlerExceptionResolver {
  /** A view to render, an empty ModelAndView when it has answered, or null to leave the exception to others. */
  abstract resolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
    exception: Error,
  ): Awaitable<ModelAndView | null>;

  /** Makes one from a function. */
  static of(implementation: Lambda<HandlerExceptionResolver, 'resolveException'>): HandlerExceptionResolver {
    return adapt(HandlerExceptionResolver, 'resolveException', implementation);
  }
}
