import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Class } from '../../../lang/Class.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { isInstance } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AuthenticationException } from '../../core/AuthenticationException.js';
import { AuthenticationFailureHandler } from './AuthenticationFailureHandler.js';

type Given = Lambda<AuthenticationFailureHandler, 'onAuthenticationFailure'>;

/** Uses the handler of the first listed class that the exception is an instance of. */
@Implements(AuthenticationFailureHandler)
export class DelegatingAuthenticationFailureHandler implements AuthenticationFailureHandler {
  readonly #handlers: readonly (readonly [Class, AuthenticationFailureHandler])[];
  readonly #defaultHandler: AuthenticationFailureHandler;

  constructor(handlers: Iterable<readonly [Class<AuthenticationException>, Given]>, defaultHandler: Given) {
    this.#handlers = Array.from(handlers, ([type, handler]) => [type, AuthenticationFailureHandler.of(handler)]);
    Assert.notEmpty(this.#handlers, 'A DelegatingAuthenticationFailureHandler needs a handler for at least one class');
    this.#defaultHandler = AuthenticationFailureHandler.of(defaultHandler);
  }

  onAuthenticationFailure(
    request: HttpServletRequest,
    response: HttpServletResponse,
    exception: AuthenticationException,
  ): Awaitable<void> {
    const handler = this.#handlers.find(([type]) => isInstance(type, exception))?.[1] ?? this.#defaultHandler;
    return handler.onAuthenticationFailure(request, response, exception);
  }
}
