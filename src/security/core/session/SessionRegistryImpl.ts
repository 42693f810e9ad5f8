import { ApplicationListener } from '../../../context/ApplicationListener.js';
import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { Log } from '../../../lang/Log.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { type PrincipalEntry, PrincipalMap } from './internal/PrincipalMap.js';
import { type AbstractSessionEvent, SessionDestroyedEvent, SessionIdChangedEvent } from './SessionEvents.js';
import { SessionInformation } from './SessionInformation.js';
import { SessionRegistry } from './SessionRegistry.js';

/**
 * A registry in memory. It learns that a session has ended from an HttpSessionEventPublisher, which the application registers.
 * Principals are compared by `equals`, or else by name. Unlike Spring's it is bounded: see {@link setMaximumSize}.
 */
@Implements(SessionRegistry, ApplicationListener)
export class SessionRegistryImpl implements SessionRegistry, ApplicationListener<AbstractSessionEvent> {
  protected readonly logger: Log = LogFactory.getLog(SessionRegistryImpl);
  readonly #principals = new PrincipalMap();
  readonly #sessions = new Map<string, { information: SessionInformation; owner: PrincipalEntry }>();
  #maximumSize = 250_000;
  #warned = false;

  getAllPrincipals(): unknown[] {
    return this.#principals.principals();
  }

  getAllSessions(principal: unknown, includeExpiredSessions: boolean): SessionInformation[] {
    const sessions = [...(this.#principals.find(principal)?.sessions ?? [])];
    return includeExpiredSessions ? sessions : sessions.filter((session) => !session.isExpired());
  }

  getSessionInformation(sessionId: string): SessionInformation | null {
    Assert.hasText(sessionId, 'A session id is required');
    return this.#sessions.get(sessionId)?.information ?? null;
  }

  onApplicationEvent(event: AbstractSessionEvent): void {
    if (event instanceof SessionDestroyedEvent) {
      this.removeSessionInformation(event.getId());
    } else if (event instanceof SessionIdChangedEvent) {
      const previous = this.#sessions.get(event.getOldSessionId())?.information;
      if (!previous) return;
      this.removeSessionInformation(previous.getSessionId());
      this.registerNewSession(event.getNewSessionId(), previous.getPrincipal());
    }
  }

  refreshLastRequest(sessionId: string): void {
    this.getSessionInformation(sessionId)?.refreshLastRequest();
  }

  registerNewSession(sessionId: string, principal: unknown): void {
    const information = new SessionInformation(principal, sessionId, new Date());
    if (this.getSessionInformation(sessionId)) this.removeSessionInformation(sessionId);
    if (this.#sessions.size >= this.#maximumSize) this.#makeRoom();
    const owner = this.#principals.find(principal) ?? this.#principals.add(principal);
    owner.sessions.add(information);
    this.#sessions.set(sessionId, { information, owner });
  }

  removeSessionInformation(sessionId: string): void {
    Assert.hasText(sessionId, 'A session id is required');
    const record = this.#sessions.get(sessionId);
    if (!record) return;
    this.#sessions.delete(sessionId);
    record.owner.sessions.delete(record.information);
    if (record.owner.sessions.size === 0) this.#principals.remove(record.owner);
  }

  /** How many sessions are tracked, 250,000 by default. Past that, the tenth that has been idle longest is forgotten. */
  @Takes(Number)
  setMaximumSize(maximumSize: number): void {
    Assert.isTrue(Number.isInteger(maximumSize) && maximumSize > 0, 'maximumSize must be a whole number above 0');
    this.#maximumSize = maximumSize;
  }

  #makeRoom(): void {
    if (!this.#warned) {
      this.logger.warn(
        `The session registry holds ${this.#sessions.size} sessions, so it is forgetting those idle longest. ` +
          'Register an HttpSessionEventPublisher bean so that ended sessions are removed, or call setMaximumSize().',
      );
    }
    this.#warned = true;
    const records = Array.from(this.#sessions, ([id, { information }]) => ({ id, used: information.getLastRequest().getTime() }));
    const excess = records.length - Math.floor(this.#maximumSize * 0.9);
    for (const { id } of records.sort((a, b) => a.used - b.used).slice(0, excess)) this.removeSessionInformation(id);
  }
}
