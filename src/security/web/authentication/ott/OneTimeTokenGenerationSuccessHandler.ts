import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../lang/internal/interfaces.js';
import type { OneTimeToken } from '../../../authentication/ott/OneTimeToken.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';

/** Delivers a new token to its user, by mail for example, and answers the request. The user may not exist. */
@Interface({ methods: ['handle'] })
export abstract class OneTimeTokenGenerationSuccessHandler {
  abstract handle(request: HttpServletRequest, response: HttpServletResponse, oneTimeToken: OneTimeToken): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<OneTimeTokenGenerationSuccessHandler, 'handle'>): OneTimeTokenGenerationSuccessHandler {
    return adapt(OneTimeTokenGenerationSuccessHandler, 'handle', implementation);
  }
}
