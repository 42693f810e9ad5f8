import { randomBytes } from 'node:crypto';
import { RequestScope } from '../../lang/internal/RequestScope.js';
import { HttpSessionEvent } from '../../servlet/http/HttpSessionEvent.js';
import type { ServletContext } from '../../servlet/ServletContext.js';
import type { Limits } from './Limits.js';
import { type Listeners, announce } from './Listeners.js';
import { logger } from './logger.js';
import { MemorySession } from './MemorySession.js';
import { HEAVY, LEFTOVERS, SessionCharges } from './SessionCharges.js';

/** A link of a ring. A ring's head stands between its newest and its oldest member. */
class Link {
  older: Link = this;
  newer: Link = this;

  leave(): void {
    this.older.newer = this.newer;
    this.newer.older = this.older;
    this.older = this.newer = this;
  }

  becomeNewest(head: Link): void {
    this.leave();
    this.older = head.older;
    this.newer = head;
    head.older.newer = this;
    head.older = this;
  }
}

/** What the store knows of a session. */
export class SessionEntry extends Link {
  id = newId();
  accessed = Date.now();
  /** Zero while the session is new. */
  lastRequestEnded = 0;
  loggedIn = false;
  live = true;
  /** For each attribute, the weight of the request that set it, or zero until that has ended. A login has only such zeros. */
  weights: Map<string, number> | null = null;
  /** Their sum. */
  weight = 0;
  unweighed = false;
  readonly session: MemorySession;

  /** The timeout is in seconds. */
  constructor(
    store: Sessions,
    public timeout: number,
  ) {
    super();
    this.session = new MemorySession(store, this);
  }

  isExpired(now: number): boolean {
    return this.timeout > 0 && now - this.accessed >= this.timeout * 1000;
  }
}

const SWEEP_MILLIS = 10_000;
const newId = (): string => randomBytes(16).toString('hex').toUpperCase();
/** In a scope of its own, so that listeners do not take the present request's user for the session's. */
const expire = (entry: SessionEntry): void => RequestScope.run(() => entry.session.invalidate(), RequestScope.detach(true));

function dropLeftovers(entry: SessionEntry): void {
  for (const name of LEFTOVERS)
    if (entry.live) RequestScope.run(() => entry.session.removeAttribute(name), RequestScope.detach(true));
}

/**
 * The sessions in memory. Those with no login are bounded by weight as well as by count, since anybody can fill one with a saved
 * request. Room is made in constant time: heavy ones go first, then the others with no login, the longest unused first in each.
 */
export class Sessions {
  /** For new sessions, in seconds. */
  timeout = 30 * 60;
  readonly #byId = new Map<string, SessionEntry>();
  readonly #heavy = new Link();
  readonly #anonymous = new Link();
  readonly #loggedIn = new Link();
  readonly #limits: Limits;
  /** Those of sessions with a login. */
  readonly #leftovers: SessionCharges<SessionEntry>;
  #weight = 0;
  #sweeper: NodeJS.Timeout | undefined;
  #evicted = 0;

  constructor(
    readonly context: ServletContext,
    readonly listeners: Listeners,
    limits: Limits,
  ) {
    this.#limits = limits;
    this.#leftovers = new SessionCharges(limits.maxAnonymousSessionMemory / 4, dropLeftovers);
  }

  /** The live session with that id, which counts as a use of it. */
  use(id: string): SessionEntry | null {
    const entry = this.#byId.get(id);
    if (entry === undefined) return null;
    const now = Date.now();
    if (entry.isExpired(now)) {
      entry.session.invalidate();
      return null;
    }
    entry.accessed = now;
    this.#refile(entry);
    return entry;
  }

  create(): SessionEntry {
    if (this.#byId.size >= this.#limits.maxSessions) this.#evict('maxSessions');
    const entry = new SessionEntry(this, this.timeout);
    this.#byId.set(entry.id, entry);
    this.#refile(entry);
    announce(this.listeners.session, (listener) => listener.sessionCreated?.(new HttpSessionEvent(entry.session)));
    return entry;
  }

  changeId(entry: SessionEntry): void {
    const old = entry.id;
    this.#byId.delete(old);
    this.#byId.set((entry.id = newId()), entry);
    announce(this.listeners.sessionId, (listener) => listener.sessionIdChanged(new HttpSessionEvent(entry.session), old));
  }

  setLoggedIn(entry: SessionEntry, loggedIn: boolean): void {
    entry.loggedIn = loggedIn;
    if (loggedIn) {
      for (const [name, weight] of entry.weights ?? []) if (LEFTOVERS.includes(name)) this.#leftovers.set(entry, name, weight);
      this.#dropWeights(entry);
    }
    if (entry.live) this.#refile(entry);
  }

  /** An attribute was set or removed. */
  noteChange(entry: SessionEntry, name: string, isSet: boolean): void {
    if (LEFTOVERS.includes(name)) this.#leftovers.set(entry, name, 0);
    else if (entry.loggedIn) return;
    if (!entry.live || (!isSet && entry.weights === null)) return;
    const weights = (entry.weights ??= new Map<string, number>());
    this.#addWeight(entry, -(weights.get(name) ?? 0));
    if (isSet) weights.set(name, 0);
    else weights.delete(name);
    entry.unweighed ||= isSet;
  }

  /** A request that set attributes has ended. Each may hold on to all of it, if only through a slice of a string. */
  weigh(entry: SessionEntry, requestWeight: number): void {
    entry.unweighed = false;
    if (entry.weights === null) return;
    if (entry.loggedIn) {
      for (const name of entry.weights.keys()) this.#leftovers.set(entry, name, requestWeight);
      return this.#dropWeights(entry);
    }
    for (const [name, weight] of entry.weights) {
      if (weight > 0) continue;
      entry.weights.set(name, requestWeight);
      this.#addWeight(entry, requestWeight);
    }
    this.#refile(entry);
    while (this.#weight > this.#limits.maxAnonymousSessionMemory) this.#evict('maxAnonymousSessionMemory');
  }

  /** False if it was gone already. */
  remove(entry: SessionEntry): boolean {
    entry.live = false;
    entry.leave();
    this.#leftovers.forget(entry);
    this.#dropWeights(entry);
    return this.#byId.delete(entry.id);
  }

  get isEmpty(): boolean {
    return this.#byId.size === 0;
  }

  start(): void {
    this.#sweeper = setInterval(() => this.#sweep(), SWEEP_MILLIS).unref();
  }

  /** Ends every session, so that listeners hear of it. */
  stop(): void {
    clearInterval(this.#sweeper);
    for (const entry of [...this.#byId.values()]) if (entry.live) expire(entry);
  }

  #refile(entry: SessionEntry): void {
    entry.becomeNewest(entry.loggedIn ? this.#loggedIn : entry.weight > HEAVY ? this.#heavy : this.#anonymous);
  }

  #addWeight(entry: SessionEntry, weight: number): void {
    entry.weight += weight;
    this.#weight += weight;
  }

  #dropWeights(entry: SessionEntry): void {
    this.#addWeight(entry, -entry.weight);
    entry.weights = null;
    entry.unweighed = false;
  }

  #evict(limit: 'maxSessions' | 'maxAnonymousSessionMemory'): void {
    const ring = [this.#heavy, this.#anonymous].find((head) => head.newer !== head) ?? this.#loggedIn;
    if (this.#evicted++ === 0) {
      const victims = ring === this.#loggedIn ? 'ones, although all have a login,' : 'ones with no login';
      logger.warn(
        `The sessions in memory have reached ${limit} (${this.#limits[limit]}), so the longest unused ${victims} are ended`,
      );
    }
    expire(ring.newer as SessionEntry);
  }

  #sweep(): void {
    const now = Date.now();
    this.#evicted = 0;
    for (const entry of this.#byId.values()) if (entry.isExpired(now)) expire(entry);
  }
}
