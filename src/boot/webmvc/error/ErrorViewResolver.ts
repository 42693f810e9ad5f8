import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpStatus } from '../../../web/http/HttpStatus.js';
import type { ModelAndView } from '../../../web/mvc/ModelAndView.js';

/** A bean that chooses the HTML page of an error. */
@Interface({ methods: ['resolveErrorView'], byShape: true })
export abstract class ErrorViewResolver {
  /** Null leaves it to others, and in the end to the view named `error`. */
  abstract resolveErrorView(
    request: HttpServletRequest,
    status: HttpStatus,
    model: Map<string, unknown>,
  ): Awaitable<ModelAndView | null>;

  /** Makes one from a function. */
  static of(implementation: Lambda<ErrorViewResolver, 'resolveErrorView'>): ErrorViewResolver {
    return adapt(ErrorViewResolver, 'resolveErrorView', implementation);
  }
}
