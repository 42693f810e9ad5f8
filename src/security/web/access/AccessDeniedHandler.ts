import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AccessDeniedException } from '../../access/AccessDeniedException.js';

/** Answers a request that its user is not allowed to make. */
@Interface({ methods: ['handle'] })
export abstract class AccessDeniedHandler {
  abstract handle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    accessDeniedException: AccessDeniedException,
  ): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<AccessDeniedHandler, 'handle'>): AccessDeniedHandler {
    return adapt(AccessDeniedHandler, 'handle', implementation);
  }
}
