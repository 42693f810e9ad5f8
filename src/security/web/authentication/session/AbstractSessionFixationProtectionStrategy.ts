import type { ApplicationEventPublisher } from '../../../../context/ApplicationEventPublisher.js';
import { ApplicationEventPublisherAware } from '../../../../context/ApplicationEventPublisherAware.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import { andThen } from '../../../../lang/internal/awaitables.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { Log } from '../../../../lang/Log.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { HttpSession } from '../../../../servlet/http/HttpSession.js';
import type { Authentication } from '../../../core/Authentication.js';
import { SessionAuthenticationStrategy } from './SessionAuthenticationStrategy.js';
import { SessionFixationProtectionEvent } from './SessionFixationProtectionEvent.js';

/** Gives the session a new id at login, so that an id planted beforehand is worthless. */
@Implements(SessionAuthenticationStrategy, ApplicationEventPublisherAware)
export abstract class AbstractSessionFixationProtectionStrategy
  implements SessionAuthenticationStrategy, ApplicationEventPublisherAware
{
  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  #publisher: ApplicationEventPublisher | null = null;
  #alwaysCreateSession = false;

  /** Changes only a session whose id the client has sent. */
  onAuthentication(authentication: Authentication, request: HttpServletRequest, _response: HttpServletResponse): Awaitable<void> {
    const session = request.getSession(false);
    if (session === null) {
      if (this.#alwaysCreateSession) request.getSession();
      return;
    }
    if (!request.isRequestedSessionIdValid()) return;
    const oldId = session.getId();
    return andThen(this.applySessionFixation(request), (renewed) => {
      if (renewed.getId() === oldId) this.logger.warn('The session kept its id at login, so it is open to session fixation');
      return this.onSessionChange(oldId, renewed, authentication);
    });
  }

  setApplicationEventPublisher(publisher: ApplicationEventPublisher): void {
    Assert.notNull(publisher, 'An ApplicationEventPublisher is required');
    this.#publisher = publisher;
  }

  /** Creates a session at a login that has none. False by default. */
  @Takes(Boolean)
  setAlwaysCreateSession(alwaysCreateSession: boolean): void {
    this.#alwaysCreateSession = alwaysCreateSession;
  }

  /** Gives the request a session with a new id, and returns it. */
  protected abstract applySessionFixation(request: HttpServletRequest): Awaitable<HttpSession>;

  /** Publishes a SessionFixationProtectionEvent. */
  protected onSessionChange(originalSessionId: string, newSession: HttpSession, authentication: Authentication): Awaitable<void> {
    return this.#publisher?.publishEvent(
      new SessionFixationProtectionEvent(authentication, originalSessionId, newSession.getId()),
    );
  }
}
