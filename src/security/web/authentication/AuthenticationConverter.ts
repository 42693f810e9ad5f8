import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { Authentication } from '../../core/Authentication.js';

/** Reads credentials from a request. */
@Interface({ methods: ['convert'] })
export abstract class AuthenticationConverter {
  /** Null when the request has none. Throws an AuthenticationException when they are malformed. */
  abstract convert(request: HttpServletRequest): Awaitable<Authentication | null>;

  /** Makes one from a function. */
  static of(implementation: Lambda<AuthenticationConverter, 'convert'>): AuthenticationConverter {
    return adapt(AuthenticationConverter, 'convert', implementation);
  }
}
