import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';

/** Writes response headers, just before the response commits. */
@Interface({ methods: ['writeHeaders'], byShape: true })
export abstract class HeaderWriter {
  abstract writeHeaders(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<HeaderWriter, 'writeHeaders'>): HeaderWriter {
    return adapt(HeaderWriter, 'writeHeaders', implementation);
  }
}
