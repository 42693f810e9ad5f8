import type { MessageSource } from '../../../../context/MessageSource.js';
import { MessageSourceAware } from '../../../../context/MessageSourceAware.js';
import { MessageSourceAccessor } from '../../../../context/support/MessageSourceAccessor.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { inTurn } from '../../../../lang/internal/awaitables.js';
import { mustAwait } from '../../../../lang/internal/ignoredChecks.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { SessionInformation } from '../../../core/session/SessionInformation.js';
import type { SessionRegistry } from '../../../core/session/SessionRegistry.js';
import { SpringSecurityMessageSource } from '../../../core/SpringSecurityMessageSource.js';
import { SessionAuthenticationException } from './SessionAuthenticationException.js';
import { SessionAuthenticationStrategy } from './SessionAuthenticationStrategy.js';
import { SessionLimit } from './SessionLimit.js';

/**
 * Holds a user to a number of sessions, one by default, by expiring the least recently used or by refusing the login.
 * Put it in a CompositeSessionAuthenticationStrategy, before a fixation strategy and RegisterSessionAuthenticationStrategy.
 */
@Implements(SessionAuthenticationStrategy, MessageSourceAware)
export class ConcurrentSessionControlAuthenticationStrategy implements SessionAuthenticationStrategy, MessageSourceAware {
  protected messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();
  readonly #registry: SessionRegistry;
  #limit: SessionLimit = SessionLimit.of(1);
  #refuse = false;

  constructor(sessionRegistry: SessionRegistry) {
    Assert.notNull(sessionRegistry, 'ConcurrentSessionControlAuthenticationStrategy needs a SessionRegistry');
    this.#registry = sessionRegistry;
  }

  onAuthentication(authentication: Authentication, request: HttpServletRequest, _response: HttpServletResponse): Promise<void> {
    return mustAwait('SessionAuthenticationStrategy.onAuthentication', this.#applyLimit(authentication, request));
  }

  async #applyLimit(authentication: Authentication, request: HttpServletRequest): Promise<void> {
    const allowed = await this.getMaximumSessionsForThisUser(authentication);
    Assert.state(Number.isInteger(allowed) && allowed >= -1, 'The session limit must be a whole number, or -1 for no limit');
    if (allowed === -1) return;
    // A registry that is kept in a store makes the user's logins take turns across processes.
    await (this.#registry as { awaitTurn?(principal: unknown): Awaitable<void> }).awaitTurn?.(authentication.getPrincipal());
    const sessions = await this.#registry.getAllSessions(authentication.getPrincipal(), false);
    if (sessions.length < allowed) return;
    // Logging in again in a session that is already counted adds none.
    const ownId = request.getSession(false)?.getId();
    if (sessions.length === allowed && sessions.some((session) => session.getSessionId() === ownId)) return;
    await this.allowableSessionsExceeded([...sessions], allowed, this.#registry);
  }

  /** Refuses the new login, rather than expiring an older session. False by default. */
  @Takes(Boolean)
  setExceptionIfMaximumExceeded(exceptionIfMaximumExceeded: boolean): void {
    this.#refuse = exceptionIfMaximumExceeded;
  }

  @Takes(Number)
  setMaximumSessions(limit: number | Lambda<SessionLimit, 'apply'>): void {
    this.#limit = SessionLimit.of(limit);
  }

  setMessageSource(messageSource: MessageSource): void {
    Assert.notNull(messageSource, 'A MessageSource is required');
    this.messages = new MessageSourceAccessor(messageSource);
  }

  /** -1 means any number. */
  protected getMaximumSessionsForThisUser(authentication: Authentication): Awaitable<number> {
    return this.#limit.apply(authentication);
  }

  /** Makes room for one more session, or throws SessionAuthenticationException. */
  protected allowableSessionsExceeded(
    sessions: SessionInformation[],
    allowableSessions: number,
    _registry: SessionRegistry,
  ): Awaitable<void> {
    if (this.#refuse || allowableSessions === 0) {
      throw new SessionAuthenticationException(
        this.messages.getMessage(
          'ConcurrentSessionControlAuthenticationStrategy.exceededAllowed',
          [allowableSessions],
          'This user already has as many sessions as are allowed: {0}',
        ),
      );
    }
    const oldestFirst = sessions.toSorted((a, b) => a.getLastRequest().getTime() - b.getLastRequest().getTime());
    return inTurn(oldestFirst.slice(0, sessions.length - allowableSessions + 1), (session) => session.expireNow());
  }
}
