import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AccessDeniedException } from '../../access/AccessDeniedException.js';
import { AccessDeniedHandler } from '../access/AccessDeniedHandler.js';
import { InvalidSessionStrategy } from './InvalidSessionStrategy.js';

/** Treats a refusal as an ended session: for a form whose CSRF token went with it. */
@Implements(AccessDeniedHandler)
export class InvalidSessionAccessDeniedHandler implements AccessDeniedHandler {
  readonly #strategy: InvalidSessionStrategy;

  constructor(strategy: Lambda<InvalidSessionStrategy, 'onInvalidSessionDetected'>) {
    this.#strategy = InvalidSessionStrategy.of(strategy);
  }

  handle(request: HttpServletRequest, response: HttpServletResponse, _denial: AccessDeniedException): Awaitable<void> {
    return this.#strategy.onInvalidSessionDetected(request, response);
  }
}
