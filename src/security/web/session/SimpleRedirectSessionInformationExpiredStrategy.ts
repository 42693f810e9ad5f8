import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { DefaultRedirectStrategy } from '../DefaultRedirectStrategy.js';
import { RedirectStrategy } from '../RedirectStrategy.js';
import { UrlUtils } from '../util/UrlUtils.js';
import type { SessionInformationExpiredEvent } from './SessionInformationExpiredEvent.js';
import { SessionInformationExpiredStrategy } from './SessionInformationExpiredStrategy.js';

/** Redirects to a fixed URL. */
@Implements(SessionInformationExpiredStrategy)
export class SimpleRedirectSessionInformationExpiredStrategy implements SessionInformationExpiredStrategy {
  readonly #url: string;
  readonly #redirectStrategy: RedirectStrategy;

  constructor(expiredUrl: string, redirectStrategy: Lambda<RedirectStrategy, 'sendRedirect'> = new DefaultRedirectStrategy()) {
    Assert.isTrue(UrlUtils.isValidRedirectUrl(expiredUrl), 'The URL for expired sessions must start with "/" or be absolute');
    this.#url = expiredUrl;
    this.#redirectStrategy = RedirectStrategy.of(redirectStrategy);
  }

  onExpiredSessionDetected(event: SessionInformationExpiredEvent): Awaitable<void> {
    return this.#redirectStrategy.sendRedirect(event.getRequest(), event.getResponse(), this.#url);
  }
}
