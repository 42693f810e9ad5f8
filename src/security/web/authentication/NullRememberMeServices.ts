import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../core/Authentication.js';
import { RememberMeServices } from './RememberMeServices.js';

/** Remembers nobody. */
@Implements(RememberMeServices)
export class NullRememberMeServices implements RememberMeServices {
  autoLogin(_request: HttpServletRequest, _response: HttpServletResponse): Awaitable<Authentication | null> {
    return null;
  }

  loginFail(_request: HttpServletRequest, _response: HttpServletResponse): Awaitable<void> {}

  loginSuccess(_request: HttpServletRequest, _response: HttpServletResponse, _authentication: Authentication): Awaitable<void> {}
}
