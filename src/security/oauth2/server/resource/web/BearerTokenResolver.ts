import type { Lambda } from '../../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';

/** Finds a request's token, at once: null if it has none, and an OAuth2AuthenticationException if it is malformed. */
@Interface({ methods: ['resolve'] })
export abstract class BearerTokenResolver {
  abstract resolve(request: HttpServletRequest): string | null;

  /** Makes one from a function. */
  static of(implementation: Lambda<BearerTokenResolver, 'resolve'>): BearerTokenResolver {
    return adapt(BearerTokenResolver, 'resolve', implementation);
  }
}
