import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { DefaultRedirectStrategy } from '../DefaultRedirectStrategy.js';
import type { RedirectStrategy } from '../RedirectStrategy.js';
import { UrlUtils } from '../util/UrlUtils.js';
import { InvalidSessionStrategy } from './InvalidSessionStrategy.js';

/** Redirects to a fixed URL. */
@Implements(InvalidSessionStrategy)
export class SimpleRedirectInvalidSessionStrategy implements InvalidSessionStrategy {
  readonly #url: string;
  readonly #redirectStrategy: RedirectStrategy = new DefaultRedirectStrategy();
  #createNewSession = true;

  constructor(invalidSessionUrl: string) {
    Assert.isTrue(
      UrlUtils.isValidRedirectUrl(invalidSessionUrl),
      'The URL for invalid sessions must start with "/" or be absolute',
    );
    this.#url = invalidSessionUrl;
  }

  onInvalidSessionDetected(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    if (this.#createNewSession) request.getSession();
    return this.#redirectStrategy.sendRedirect(request, response, this.#url);
  }

  /** True by default, which replaces the stale cookie and so prevents a loop of redirects. */
  @Takes(Boolean)
  setCreateNewSession(createNewSession: boolean): void {
    this.#createNewSession = createNewSession;
  }
}
