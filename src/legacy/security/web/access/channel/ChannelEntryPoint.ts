import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { adapt, Interface } from '../../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../servlet/http/HttpServletResponse.js';

/**
 * Sends a request to the right channel.
 * @deprecated Use HttpsRedirectFilter.
 */
@Interface({ methods: ['commence'] })
export abstract class ChannelEntryPoint {
  abstract commence(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<ChannelEntryPoint, 'commence'>): ChannelEntryPoint {
    return adapt(ChannelEntryPoint, 'commence', implementation);
  }
}
