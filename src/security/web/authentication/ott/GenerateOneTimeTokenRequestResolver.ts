import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../lang/internal/interfaces.js';
import type { GenerateOneTimeTokenRequest } from '../../../authentication/ott/GenerateOneTimeTokenRequest.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';

/** Reads from a request whom a token is for. */
@Interface({ methods: ['resolve'] })
export abstract class GenerateOneTimeTokenRequestResolver {
  /** With null, no token is made and the request goes on. */
  abstract resolve(request: HttpServletRequest): Awaitable<GenerateOneTimeTokenRequest | null>;

  /** Makes one from a function. */
  static of(implementation: Lambda<GenerateOneTimeTokenRequestResolver, 'resolve'>): GenerateOneTimeTokenRequestResolver {
    return adapt(GenerateOneTimeTokenRequestResolver, 'resolve', implementation);
  }
}
