import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';

/** Sends the client to a URL. */
@Interface({ methods: ['sendRedirect'] })
export abstract class RedirectStrategy {
  abstract sendRedirect(request: HttpServletRequest, response: HttpServletResponse, url: string): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<RedirectStrategy, 'sendRedirect'>): RedirectStrategy {
    return adapt(RedirectStrategy, 'sendRedirect', implementation);
  }
}
