import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import type { CorsConfiguration } from './CorsConfiguration.js';

/** Applies CORS rules to a request. */
@Interface({ methods: ['processRequest'] })
export abstract class CorsProcessor {
  /** False when it has refused the request and answered it. */
  abstract processRequest(
    configuration: CorsConfiguration | null,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<boolean>;

  /** Makes one from a function. */
  static of(implementation: Lambda<CorsProcessor, 'processRequest'>): CorsProcessor {
    return adapt(CorsProcessor, 'processRequest', implementation);
  }
}
