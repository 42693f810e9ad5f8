import { Assert } from '../lang/Assert.js';
import { Duration } from '../lang/Duration.js';
import type { Lambda } from '../lang/Functions.js';
import { Implements } from '../lang/Implements.js';
import { requireSync } from '../lang/internal/awaitables.js';
import { Changes } from './internal/Changes.js';
import { Session } from './Session.js';
import { SessionIdGenerator } from './SessionIdGenerator.js';
import { UuidSessionIdGenerator } from './UuidSessionIdGenerator.js';

/** A session held in a Map. */
@Implements(Session)
export class MapSession implements Session {
  static readonly DEFAULT_MAX_INACTIVE_INTERVAL_SECONDS = 1800;
  static readonly DEFAULT_MAX_INACTIVE_INTERVAL: Duration = Duration.ofSeconds(1800);

  readonly #changes = new Changes();
  readonly #attributes = new Map<string, unknown>();
  readonly #originalId: string;
  #id: string;
  #generator: SessionIdGenerator = UuidSessionIdGenerator.getInstance();
  #created = Date.now();
  #accessed = this.#created;
  #interval = MapSession.DEFAULT_MAX_INACTIVE_INTERVAL;

  /** A new session with this id or one from this generator, or a shallow copy of a session. */
  constructor(source?: string | Session | Lambda<SessionIdGenerator, 'generate'>) {
    if (typeof source === 'string') this.#id = source;
    else if (typeof source === 'object' && 'getId' in source) {
      this.#id = source.getId();
      for (const name of source.getAttributeNames()) this.#attributes.set(name, source.getAttribute(name));
      this.#created = source.getCreationTime().getTime();
      this.#accessed = source.getLastAccessedTime().getTime();
      this.#interval = source.getMaxInactiveInterval();
    } else {
      if (source !== undefined) this.#generator = SessionIdGenerator.of(source);
      this.#id = this.#generate();
    }
    this.#originalId = this.#id;
  }

  /** @internal */
  get changes(): Changes {
    return this.#changes;
  }

  /** @internal Sets the times as a store has them, which is no change. */
  restoreTimes(created: number, accessed: number, interval: Duration): void {
    this.#created = created;
    this.#accessed = accessed;
    this.#interval = interval;
  }

  /** @internal Likewise for an attribute. */
  restoreAttribute(name: string, value: unknown): void {
    if (value != null) this.#attributes.set(name, value);
  }

  getId(): string {
    return this.#id;
  }

  /** The id that this object began with. */
  getOriginalId(): string {
    return this.#originalId;
  }

  setId(id: string): void {
    this.#id = id;
  }

  changeSessionId(): string {
    return (this.#id = this.#generate());
  }

  setSessionIdGenerator(sessionIdGenerator: Lambda<SessionIdGenerator, 'generate'>): void {
    this.#generator = SessionIdGenerator.of(sessionIdGenerator);
  }

  getAttribute<T = unknown>(attributeName: string): T | null {
    return (this.#attributes.get(attributeName) as T | undefined) ?? null;
  }

  getRequiredAttribute<T = unknown>(name: string): T {
    const value = this.getAttribute<T>(name);
    Assert.notNull(value, () => `The session has no attribute "${name}"`);
    return value;
  }

  getAttributeOrDefault<T>(name: string, defaultValue: T): T {
    return this.getAttribute<T>(name) ?? defaultValue;
  }

  getAttributeNames(): string[] {
    return [...this.#attributes.keys()];
  }

  setAttribute(attributeName: string, attributeValue: unknown): void {
    Assert.notNull(attributeName, 'A session attribute needs a name');
    if (attributeValue == null) this.#attributes.delete(attributeName);
    else this.#attributes.set(attributeName, attributeValue);
    this.#changes.attributes.add(attributeName);
  }

  removeAttribute(attributeName: string): void {
    this.setAttribute(attributeName, null);
  }

  getCreationTime(): Date {
    return new Date(this.#created);
  }

  setCreationTime(creationTime: Date): void {
    this.#created = creationTime.getTime();
  }

  getLastAccessedTime(): Date {
    return new Date(this.#accessed);
  }

  setLastAccessedTime(lastAccessedTime: Date): void {
    this.#changes.accessed = true;
    this.#changes.backdated ||= lastAccessedTime.getTime() < this.#accessed;
    this.#accessed = lastAccessedTime.getTime();
  }

  getMaxInactiveInterval(): Duration {
    return this.#interval;
  }

  setMaxInactiveInterval(interval: Duration): void {
    Assert.isInstanceOf(Duration, interval, 'The timeout of a Session is a Duration');
    this.#interval = interval;
    this.#changes.interval = true;
  }

  isExpired(): boolean {
    return !this.#interval.isNegative() && Date.now() - this.#accessed >= this.#interval.toMillis();
  }

  #generate(): string {
    const id = requireSync(this.#generator.generate(), this.#generator, 'generate');
    Assert.hasText(id, 'A SessionIdGenerator must give some text');
    return id;
  }
}
