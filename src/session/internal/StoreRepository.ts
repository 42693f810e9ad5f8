import { DataAccessException } from '../../jdbc/DataAccessExceptions.js';
import { Assert } from '../../lang/Assert.js';
import { Duration } from '../../lang/Duration.js';
import type { Lambda } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { Takes } from '../../lang/internal/Takes.js';
import { FindByIndexNameSessionRepository } from '../FindByIndexNameSessionRepository.js';
import { FlushMode } from '../FlushMode.js';
import { IndexResolver } from '../IndexResolver.js';
import { MapSession } from '../MapSession.js';
import { SaveMode } from '../SaveMode.js';
import { SessionSerializer } from '../serialization/SessionSerializer.js';
import { SessionIdGenerator } from '../SessionIdGenerator.js';
import { SessionRepository } from '../SessionRepository.js';
import { UuidSessionIdGenerator } from '../UuidSessionIdGenerator.js';
import type { Changes } from './Changes.js';
import { NONE, StoredSession } from './StoredSession.js';

export const PRINCIPAL = FindByIndexNameSessionRepository.PRINCIPAL_NAME_INDEX_NAME;

/** One save, as a store is to carry it out: all of it, or nothing. */
export interface Write {
  /** Null for a new session. Otherwise nothing is written unless the store still has this id. */
  readonly storedId: string | null;
  readonly id: string;
  readonly creationTime: number;
  /** It replaces only an earlier time, unless `backdated`. */
  readonly lastAccessedTime: number;
  readonly backdated: boolean;
  /** In seconds. It is written only if `intervalChanged`. */
  readonly interval: number;
  readonly intervalChanged: boolean;
  /** Null removes. */
  readonly attributes: ReadonlyMap<string, string | null>;
  readonly formerIndexes: ReadonlyMap<string, string>;
  readonly indexes: ReadonlyMap<string, string>;
  /** It says who is logged in, so that index is written even if it seems unchanged: another write may have come between. */
  readonly statesPrincipal: boolean;
}

/** Whether the write only notes a later time of access, which does no harm whenever it arrives. */
export const isTouch = (write: Write): boolean =>
  write.id === write.storedId && write.attributes.size === 0 && !write.intervalChanged && !write.backdated;

/** What the Redis and PostgreSQL repositories share: their settings, and the way from a session's changes to a write. */
@Implements(SessionRepository)
export abstract class StoreRepository implements SessionRepository<StoredSession> {
  #interval = MapSession.DEFAULT_MAX_INACTIVE_INTERVAL;
  #flushMode = FlushMode.ON_SAVE;
  #saveMode = SaveMode.ON_SET_ATTRIBUTE;
  #generator: SessionIdGenerator = UuidSessionIdGenerator.getInstance();
  /** @internal */
  protected serializer = new SessionSerializer();
  /** @internal */
  protected indexResolver: IndexResolver | null = null;

  /** 30 minutes by default. */
  @Takes(Duration)
  setDefaultMaxInactiveInterval(defaultMaxInactiveInterval: Duration): void {
    Assert.isInstanceOf(Duration, defaultMaxInactiveInterval);
    this.#interval = defaultMaxInactiveInterval;
  }

  /** ON_SAVE by default. */
  @Takes(FlushMode)
  setFlushMode(flushMode: FlushMode): void {
    Assert.isInstanceOf(FlushMode, flushMode);
    this.#flushMode = flushMode;
  }

  /** ON_SET_ATTRIBUTE by default. */
  @Takes(SaveMode)
  setSaveMode(saveMode: SaveMode): void {
    Assert.isInstanceOf(SaveMode, saveMode);
    this.#saveMode = saveMode;
  }

  setSessionIdGenerator(sessionIdGenerator: Lambda<SessionIdGenerator, 'generate'>): void {
    this.#generator = SessionIdGenerator.of(sessionIdGenerator);
  }

  /** Ours. The default knows none of the application's classes. */
  setSessionSerializer(serializer: SessionSerializer): void {
    Assert.isInstanceOf(SessionSerializer, serializer);
    this.serializer = serializer;
  }

  createSession(): StoredSession {
    const session = new StoredSession(this.#generator);
    session.setMaxInactiveInterval(this.#interval);
    this.#manage(session)?.();
    return session;
  }

  /** Writes what has changed, atomically. A session that has ended meanwhile is not brought back. */
  save(session: StoredSession): Promise<void> {
    const saved = session.writing ? session.writing.then(() => this.#save(session)) : this.#save(session);
    const done = (): void => void (session.writing === writing && (session.writing = null));
    const writing: Promise<void> = (session.writing = saved.then(done, done));
    return saved;
  }

  abstract findById(id: string): Promise<StoredSession | null>;
  abstract deleteById(id: string): Promise<void>;

  /** @internal False if the session has ended. */
  protected abstract write(write: Write, session: StoredSession): Promise<boolean>;

  /** @internal The id that replaces `former`, given what the generator offers. */
  protected successorOf(_former: string, generated: string): string {
    return generated;
  }

  /** @internal Makes a session that was read ready to be handed out. */
  protected loaded(session: StoredSession, indexes: ReadonlyMap<string, string>): StoredSession {
    session.changes.storedId = session.getId();
    session.indexes = indexes;
    this.#manage(session);
    return session;
  }

  #manage(session: StoredSession): (() => void) | null {
    const generator = this.#generator;
    session.setSessionIdGenerator({
      generate: () => this.successorOf(session.getId(), requireSync(generator.generate(), generator, 'generate')),
    });
    const flush = this.#flushMode === FlushMode.IMMEDIATE ? this.#flushOf(session) : null;
    session.follow(this.#saveMode, flush);
    return flush;
  }

  #flushOf(session: StoredSession): () => void {
    // A write that fails leaves its changes with the session, so the next save fails in its place or makes up for it.
    let failed = false;
    return () =>
      void Promise.resolve(session.writing)
        .then(() => (failed ? undefined : this.save(session)))
        .catch((failure: unknown) => {
          failed = true;
          // The store may have taken the new id, or may yet, so no later save can tell where the session is.
          if (failure instanceof DataAccessException && session.changes.storedId !== session.getId()) session.lostBy = failure;
        });
  }

  async #save(session: StoredSession): Promise<void> {
    const { changes } = session;
    if (session.lostBy) throw session.lostBy;
    if (changes.gone || (changes.atMostTouched(session.getId()) && !changes.accessed)) return;
    const taken = changes.take();
    try {
      const write = session.quietly(() => this.#writeOf(session, taken));
      if (await this.write(write, session)) changes.storedId = write.id;
      else changes.gone = true;
      session.indexes = write.indexes;
    } catch (failure) {
      changes.add(taken);
      throw failure;
    }
  }

  #textOf(session: StoredSession, name: string): string | null {
    const value = session.getAttribute(name);
    return value === null ? null : this.serializer.serialize(name, value);
  }

  #writeOf(session: StoredSession, changes: Changes): Write {
    const isNew = changes.storedId === null;
    const names = isNew ? session.getAttributeNames() : [...changes.attributes];
    const attributes = names.length === 0 ? NONE : new Map(names.map((name) => [name, this.#textOf(session, name)]));
    const resolver = isNew || attributes.size > 0 ? this.indexResolver : null;
    return {
      storedId: changes.storedId,
      id: session.getId(),
      creationTime: session.getCreationTime().getTime(),
      lastAccessedTime: session.getLastAccessedTime().getTime(),
      backdated: changes.backdated,
      interval: session.getMaxInactiveInterval().getSeconds(),
      intervalChanged: isNew || changes.interval,
      attributes,
      formerIndexes: session.indexes,
      indexes: resolver ? requireSync(resolver.resolveIndexesFor(session), resolver, 'resolveIndexesFor') : session.indexes,
      statesPrincipal: resolver !== null && !isNew && (attributes.has('SPRING_SECURITY_CONTEXT') || attributes.has(PRINCIPAL)),
    };
  }
}
