import { shareOfHeap } from '../container/internal/Limits.js';
import { LEFTOVERS, SessionCharges } from '../container/internal/SessionCharges.js';
import { Assert } from '../lang/Assert.js';
import { Duration } from '../lang/Duration.js';
import type { Lambda } from '../lang/Functions.js';
import { Implements } from '../lang/Implements.js';
import { Takes } from '../lang/internal/Takes.js';
import { MapSession } from './MapSession.js';
import type { Session } from './Session.js';
import { SessionIdGenerator } from './SessionIdGenerator.js';
import { SessionRepository } from './SessionRepository.js';
import { UuidSessionIdGenerator } from './UuidSessionIdGenerator.js';

const SWEEP_MILLIS = 60_000;

const hasLogin = (session: Session): boolean => session.getAttribute('SPRING_SECURITY_CONTEXT') !== null;

/** Keeps sessions in a Map of this process. Values are not serialized, and no events are published. */
@Implements(SessionRepository)
export class MapSessionRepository implements SessionRepository<MapSession> {
  readonly #sessions: Map<string, Session>;
  readonly #charges = new SessionCharges<string>(shareOfHeap(4), (id) => this.#giveWay(id));
  #interval = MapSession.DEFAULT_MAX_INACTIVE_INTERVAL;
  #generator: SessionIdGenerator = UuidSessionIdGenerator.getInstance();
  #maxSessions = 100_000;
  #swept = Date.now();

  constructor(sessions: Map<string, Session>) {
    Assert.notNull(sessions, 'MapSessionRepository needs a Map to keep the sessions in');
    this.#sessions = sessions;
  }

  /** 30 minutes by default. */
  @Takes(Duration)
  setDefaultMaxInactiveInterval(defaultMaxInactiveInterval: Duration): void {
    Assert.isInstanceOf(Duration, defaultMaxInactiveInterval);
    this.#interval = defaultMaxInactiveInterval;
  }

  setSessionIdGenerator(sessionIdGenerator: Lambda<SessionIdGenerator, 'generate'>): void {
    this.#generator = SessionIdGenerator.of(sessionIdGenerator);
  }

  /** Ours. 100,000 by default. At the bound, the oldest sessions with no login make room; a login is never evicted. */
  @Takes(Number)
  setMaxSessions(maxSessions: number): void {
    Assert.isTrue(Number.isInteger(maxSessions) && maxSessions > 0, 'The number of sessions must be a whole number above 0');
    this.#maxSessions = maxSessions;
  }

  /**
   * Ours. Bounds an estimate of the bytes that requests leave in sessions; a quarter of the heap's limit by default, and -1 is
   * no bound. At the bound, a session with no login ends, and one with a login loses its saved request and its last failure.
   */
  @Takes(Number)
  setMaxAnonymousSessionMemory(bytes: number): void {
    Assert.isTrue(Number.isInteger(bytes), 'The memory for sessions must be a whole number of bytes; -1 is no limit');
    this.#charges.limit = bytes < 0 ? Infinity : bytes;
  }

  createSession(): MapSession {
    const session = new MapSession(this.#generator);
    session.setMaxInactiveInterval(this.#interval);
    return session;
  }

  /** Of a session that came from here, writes only what has changed, and nothing if it has ended meanwhile. */
  save(session: MapSession): void {
    const formerId = session.changes.storedId ?? session.getOriginalId();
    const former = this.#sessions.get(formerId);
    if (session.changes.storedId === null && former === undefined) this.#makeRoom();
    const changes = session.changes.take();
    const stored = changes.storedId === null ? session : former;
    session.changes.gone = stored === undefined;
    if (stored === undefined) return;
    const next = new MapSession(stored);
    next.setId(session.getId());
    for (const name of changes.attributes) next.setAttribute(name, session.getAttribute(name));
    if (changes.interval) next.setMaxInactiveInterval(session.getMaxInactiveInterval());
    if (changes.backdated || session.getLastAccessedTime() > next.getLastAccessedTime())
      next.setLastAccessedTime(session.getLastAccessedTime());
    this.#sessions.delete(formerId);
    this.#sessions.set(session.getId(), next);
    session.changes.storedId = session.getId();
    this.#charges.rename(formerId, session.getId());
    if (changes.attributes.size > 0) this.#charge(next, changes.attributes, session.changes.weight);
  }

  findById(id: string): MapSession | null {
    const stored = this.#sessions.get(id);
    if (stored === undefined) return null;
    if (stored.isExpired()) {
      this.deleteById(id);
      return null;
    }
    const session = new MapSession(stored);
    session.setSessionIdGenerator(this.#generator);
    session.changes.storedId = id;
    return session;
  }

  deleteById(id: string): void {
    this.#remove(id);
  }

  #remove(id: string): void {
    this.#sessions.delete(id);
    this.#charges.forget(id);
  }

  /** A session with a login is charged only for its leftovers. */
  #charge(session: Session, changed: ReadonlySet<string>, weight: number): void {
    const loggedIn = hasLogin(session);
    for (const name of new Set([...changed, ...session.getAttributeNames()])) {
      const free = session.getAttribute(name) === null || (loggedIn && !LEFTOVERS.includes(name));
      if (free || changed.has(name)) this.#charges.set(session.getId(), name, free ? 0 : weight);
    }
  }

  #giveWay(id: string): void {
    const session = this.#sessions.get(id);
    if (session && hasLogin(session)) for (const name of LEFTOVERS) session.removeAttribute(name);
    else this.#sessions.delete(id);
  }

  #makeRoom(): void {
    const sessions = this.#sessions;
    const full = sessions.size >= this.#maxSessions;
    if (!full && Date.now() - this.#swept < SWEEP_MILLIS) return;
    this.#swept = Date.now();
    for (const [id, session] of sessions) if (session.isExpired()) this.#remove(id);
    // A tenth at once, so that a flood does not pay for a sweep with each request.
    for (const [id, session] of full ? sessions : []) {
      if (sessions.size < this.#maxSessions * 0.9) break;
      if (!hasLogin(session)) this.#remove(id);
    }
    Assert.state(sessions.size < this.#maxSessions, `All ${this.#maxSessions} sessions hold a login. Raise setMaxSessions().`);
  }
}
