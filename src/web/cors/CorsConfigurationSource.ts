import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { CorsConfiguration } from './CorsConfiguration.js';

/** Chooses the CORS rules for a request. */
@Interface({ methods: ['getCorsConfiguration'], byShape: true })
export abstract class CorsConfigurationSource {
  /** Null when there are none. */
  abstract getCorsConfiguration(request: HttpServletRequest): Awaitable<CorsConfiguration | null>;

  /** Makes one from a function. */
  static of(implementation: Lambda<CorsConfigurationSource, 'getCorsConfiguration'>): CorsConfigurationSource {
    return adapt(CorsConfigurationSource, 'getCorsConfiguration', implementation);
  }
}
