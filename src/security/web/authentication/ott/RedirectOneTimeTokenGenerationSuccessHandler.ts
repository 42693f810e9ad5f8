import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import type { OneTimeToken } from '../../../authentication/ott/OneTimeToken.js';
import { OneTimeTokenGenerationSuccessHandler } from './OneTimeTokenGenerationSuccessHandler.js';
import { DefaultRedirectStrategy } from '../../DefaultRedirectStrategy.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';

/** Redirects, and delivers nothing: call it from the handler that sends the token. */
@Implements(OneTimeTokenGenerationSuccessHandler)
export class RedirectOneTimeTokenGenerationSuccessHandler implements OneTimeTokenGenerationSuccessHandler {
  readonly #strategy = new DefaultRedirectStrategy();
  readonly #redirectUrl: string;

  constructor(redirectUrl: string) {
    Assert.hasText(redirectUrl, 'The handler needs a URL to redirect to');
    this.#redirectUrl = redirectUrl;
  }

  handle(request: HttpServletRequest, response: HttpServletResponse, _oneTimeToken: OneTimeToken): Awaitable<void> {
    return this.#strategy.sendRedirect(request, response, this.#redirectUrl);
  }
}
