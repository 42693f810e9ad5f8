import type { ApplicationEventPublisher } from '../../../../context/ApplicationEventPublisher.js';
import { ApplicationEventPublisherAware } from '../../../../context/ApplicationEventPublisherAware.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { LogoutSuccessEvent } from '../../../authentication/event/AuthenticationEvents.js';
import type { Authentication } from '../../../core/Authentication.js';
import { LogoutHandler } from './LogoutHandler.js';

/** Publishes a LogoutSuccessEvent, if someone was logged in. */
@Implements(LogoutHandler, ApplicationEventPublisherAware)
export class LogoutSuccessEventPublishingLogoutHandler implements LogoutHandler, ApplicationEventPublisherAware {
  #publisher: ApplicationEventPublisher | null = null;

  logout(_request: HttpServletRequest, _response: HttpServletResponse, authentication: Authentication | null): Awaitable<void> {
    return authentication == null ? undefined : this.#publisher?.publishEvent(new LogoutSuccessEvent(authentication));
  }

  setApplicationEventPublisher(publisher: ApplicationEventPublisher): void {
    this.#publisher = publisher;
  }
}
