import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Class } from '../../../lang/Class.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { isInstance } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AccessDeniedException } from '../../access/AccessDeniedException.js';
import { AccessDeniedHandler } from './AccessDeniedHandler.js';

type Given = Lambda<AccessDeniedHandler, 'handle'>;

/** Uses the handler of the first listed class that the exception is an instance of. */
@Implements(AccessDeniedHandler)
export class DelegatingAccessDeniedHandler implements AccessDeniedHandler {
  readonly #handlers: readonly (readonly [Class, AccessDeniedHandler])[];
  readonly #defaultHandler: AccessDeniedHandler;

  constructor(handlers: Iterable<readonly [Class<AccessDeniedException>, Given]>, defaultHandler: Given) {
    this.#handlers = Array.from(handlers, ([type, handler]) => [type, AccessDeniedHandler.of(handler)]);
    Assert.notEmpty(this.#handlers, 'A DelegatingAccessDeniedHandler needs a handler for at least one class');
    this.#defaultHandler = AccessDeniedHandler.of(defaultHandler);
  }

  handle(request: HttpServletRequest, response: HttpServletResponse, exception: AccessDeniedException): Awaitable<void> {
    const handler = this.#handlers.find(([type]) => isInstance(type, exception))?.[1] ?? this.#defaultHandler;
    return handler.handle(request, response, exception);
  }
}
