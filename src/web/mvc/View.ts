import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';

/** Writes a model to the response. */
@Interface({ methods: ['render'] })
export abstract class View {
  /** The request attribute with the status that a handler stated, which a redirect then uses. */
  static readonly RESPONSE_STATUS_ATTRIBUTE = 'org.springframework.web.servlet.View.responseStatus';

  abstract render(
    model: ReadonlyMap<string, unknown>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<void>;

  /** True for a view that redirects, which is not given the model of the handler. False by default. */
  isRedirectView?(): boolean;

  /** Makes one from a function. */
  static of(implementation: Lambda<View, 'render'>): View {
    return adapt(View, 'render', implementation);
  }
}
