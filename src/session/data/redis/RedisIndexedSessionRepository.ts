import { ApplicationEventPublisher } from '../../../context/ApplicationEventPublisher.js';
import { DisposableBean } from '../../../context/beans/factory/DisposableBean.js';
import { InitializingBean } from '../../../context/beans/factory/InitializingBean.js';
import { Assert } from '../../../lang/Assert.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { Cleanup } from '../../../lang/internal/Cleanup.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { SessionCreatedEvent, SessionDeletedEvent, SessionExpiredEvent } from '../../events/StoredSessionEvents.js';
import { FindByIndexNameSessionRepository } from '../../FindByIndexNameSessionRepository.js';
import { IndexResolver } from '../../IndexResolver.js';
import { LEASE_MILLIS, type LoginLocks } from '../../internal/loginLocks.js';
import type { StoredSession } from '../../internal/StoredSession.js';
import type { Write } from '../../internal/StoreRepository.js';
import { PrincipalNameIndexResolver } from '../../PrincipalNameIndexResolver.js';
import { type Hash, changedIndexes, hashOf, indexesIn } from './internal/hashes.js';
import { RedisRepository } from './internal/RedisRepository.js';
import { GRACE_MILLIS, REMOVE_IF_OLDER, TAKE_EXPIRED, UNLOCK } from './internal/scripts.js';
import type { RedisOperations } from './RedisOperations.js';

const BATCH = 100;
const logger = LogFactory.getLog('vernal.session.data.redis.RedisIndexedSessionRepository');

/**
 * Keeps sessions in Redis, finds them by user, and tells every process when one is created, deleted or expired.
 *
 * An index lies in another slot than the session, so it is entered first and left last, and a look-up checks each entry against
 * the session itself. Expiry is found by the clean-up, and needs no keyspace notifications.
 */
@Implements(FindByIndexNameSessionRepository, InitializingBean, DisposableBean)
export class RedisIndexedSessionRepository
  extends RedisRepository
  implements FindByIndexNameSessionRepository<StoredSession>, InitializingBean, DisposableBean
{
  static readonly DEFAULT_CLEANUP_CRON = '0 * * * * *';
  static readonly DEFAULT_DATABASE = 0;
  static readonly DEFAULT_NAMESPACE = 'spring:session';

  /** @internal */
  readonly loginLocks: LoginLocks = {
    tryLock: async (name, token) =>
      (await this.#redis.execute('set', `${this.namespace}login:${name}`, token, 'NX', 'PX', LEASE_MILLIS)) !== null,
    unlock: (name, token) => this.#redis.executeScript(UNLOCK, [`${this.namespace}login:${name}`], [token]),
  };

  readonly #redis: RedisOperations;
  readonly #cleanup = new Cleanup('Expired sessions', RedisIndexedSessionRepository.DEFAULT_CLEANUP_CRON);
  #publisher: ApplicationEventPublisher | null = null;
  #database: number = RedisIndexedSessionRepository.DEFAULT_DATABASE;
  #unsubscribe: (() => void) | null = null;

  constructor(sessionRedisOperations: RedisOperations) {
    super(sessionRedisOperations);
    this.#redis = sessionRedisOperations;
    this.indexResolver = new PrincipalNameIndexResolver();
  }

  /** Starts the clean-up, and listens for events if there is a publisher. */
  async afterPropertiesSet(): Promise<void> {
    this.#cleanup.start(() => this.cleanUpExpiredSessions());
    if (this.#publisher === null || this.#unsubscribe !== null) return;
    this.#unsubscribe = await this.#redis.subscribe(`${this.#channel('').replace(/[*?[\]\\]/g, '\\$&')}*`, (channel, message) => {
      this.#hear(channel, message).catch((failure: unknown) => logger.error('A session event could not be handled', failure));
    });
  }

  async destroy(): Promise<void> {
    this.#unsubscribe?.();
    this.#unsubscribe = null;
    await this.#cleanup.stop();
  }

  setApplicationEventPublisher(applicationEventPublisher: Lambda<ApplicationEventPublisher, 'publishEvent'>): void {
    this.#publisher = ApplicationEventPublisher.of(applicationEventPublisher);
  }

  /** A PrincipalNameIndexResolver by default. */
  setIndexResolver(indexResolver: Lambda<IndexResolver, 'resolveIndexesFor'>): void {
    this.indexResolver = IndexResolver.of(indexResolver);
  }

  /** Six cron fields, or `-` for never. Every minute by default. */
  setCleanupCron(cleanupCron: string): void {
    this.#cleanup.setCron(cleanupCron);
  }

  /** The client's database. It is part of the channels' names, since all databases share their channels. */
  @Takes(Number)
  setDatabase(database: number): void {
    Assert.isTrue(Number.isInteger(database) && database >= 0, 'A Redis database is a whole number, 0 or more');
    this.#database = database;
  }

  /** The session's id follows it. */
  getSessionCreatedChannelPrefix(): string {
    return this.#channel('created:');
  }

  getSessionDeletedChannel(): string {
    return this.#channel('deleted');
  }

  getSessionExpiredChannel(): string {
    return this.#channel('expired');
  }

  findByPrincipalName(principalName: string): Promise<Map<string, StoredSession>> {
    return this.findByIndexNameAndIndexValue(FindByIndexNameSessionRepository.PRINCIPAL_NAME_INDEX_NAME, principalName);
  }

  /** Unlike Spring's, it also searches the other indexes of the IndexResolver. */
  async findByIndexNameAndIndexValue(indexName: string, indexValue: string): Promise<Map<string, StoredSession>> {
    const key = this.#indexKey(indexName, indexValue);
    const ids = await this.#redis.execute<string[]>('zrange', key, 0, -1);
    const check = async (id: string): Promise<[string, StoredSession][]> => {
      const session = await this.findById(id);
      if (session?.indexes.get(indexName) === indexValue) return [[id, session]];
      // A young entry may be ahead of its session.
      await this.#redis.executeScript(REMOVE_IF_OLDER, [key], [id, Date.now() - GRACE_MILLIS]);
      return [];
    };
    return new Map((await Promise.all(ids.map(check))).flat());
  }

  async deleteById(id: string): Promise<void> {
    await this.#ended(id, await this.take(id), this.getSessionDeletedChannel());
  }

  /** Removes the sessions that have timed out. Several processes may do so at once: each expiry is announced once. */
  async cleanUpExpiredSessions(): Promise<void> {
    const now = Date.now();
    const examine = async (id: string): Promise<unknown> => {
      const outcome = await this.#redis.executeScript<Hash | number>(TAKE_EXPIRED, [this.keyOf(id)], [now]);
      if (typeof outcome !== 'number' && outcome.length > 0) await this.#ended(id, outcome, this.getSessionExpiredChannel());
      if (typeof outcome !== 'number') return this.#redis.execute('zrem', this.#expirations(), id);
      return this.#redis.execute('zadd', this.#expirations(), 'XX', outcome < 0 ? '+inf' : outcome, id);
    };
    for (let due: string[] = []; due.length % BATCH === 0;) {
      due = await this.#redis.execute<string[]>('zrangebyscore', this.#expirations(), '-inf', now, 'LIMIT', 0, BATCH);
      if (due.length === 0) return;
      await Promise.all(due.map(examine));
    }
  }

  /** @internal */
  protected override async change(write: Write, session: StoredSession): Promise<boolean> {
    const { id, storedId, indexes, formerIndexes } = write;
    const moved = id !== storedId;
    const [began, changed] = [Date.now(), changedIndexes(write)];
    const keysOf = (these: Write['indexes'], differs: (name: string) => boolean): string[] =>
      [...these].filter(([name]) => moved || differs(name)).map(([name, value]) => this.#indexKey(name, value));
    const entered = keysOf(indexes, (name) => changed.includes(name));
    const left = keysOf(formerIndexes, (name) => formerIndexes.get(name) !== indexes.get(name));
    const entries = entered.map((key) => this.#redis.execute('zadd', key, began, id));
    // Mere use does not move this entry: the clean-up does, on finding the session alive.
    if (moved || write.intervalChanged || write.backdated) {
      const due = write.interval < 0 ? '+inf' : write.lastAccessedTime + write.interval * 1000;
      entries.push(this.#redis.execute('zadd', this.#expirations(), due, id));
    }
    if (entries.length > 0) await Promise.all(entries);
    const written = await super.change(write, session);
    if (storedId === null)
      this.#announce(this.getSessionCreatedChannelPrefix() + id, id, [
        ...hashOf(write),
        'lastAccessedTime',
        String(write.lastAccessedTime),
      ]);
    else if (written && moved) void this.#leave(storedId, [...left, this.#expirations()]);
    // The id lives on, so a later login may have entered it again by the time that this arrives.
    else if (written) void Promise.allSettled(left.map((key) => this.#redis.executeScript(REMOVE_IF_OLDER, [key], [id, began])));
    else if (entries.length > 0) void this.#leave(id, [...entered, this.#expirations()]);
    return written;
  }

  async #ended(id: string, hash: Hash, channel: string): Promise<void> {
    if (hash.length === 0) return;
    this.#announce(channel, id, hash);
    await this.#leave(id, [...[...indexesIn(hash)].map(([name, value]) => this.#indexKey(name, value)), this.#expirations()]);
  }

  /** An entry that is left behind does no harm, and goes with a later look-up or clean-up. */
  async #leave(id: string, keys: readonly string[]): Promise<void> {
    await Promise.allSettled(keys.map((key) => this.#redis.execute('zrem', key, id)));
  }

  #announce(channel: string, id: string, hash: Hash): void {
    this.#redis
      .execute('publish', channel, JSON.stringify({ id, hash }))
      .catch((failure: unknown) => logger.warn('A session event could not be published', failure));
  }

  async #hear(channel: string, message: string): Promise<void> {
    // A Java application on the same Redis uses these channels too.
    if (!message.startsWith('{"id":')) return;
    const { id, hash } = JSON.parse(message) as { id: string; hash: Hash };
    const session = this.sessionOf(id, hash);
    if (session === null) return;
    const ended = channel === this.getSessionDeletedChannel() ? SessionDeletedEvent : SessionExpiredEvent;
    await this.#publisher?.publishEvent(
      new (channel.startsWith(this.getSessionCreatedChannelPrefix()) ? SessionCreatedEvent : ended)(this, session),
    );
  }

  #channel(name: string): string {
    return `${this.namespace}event:${this.#database}:${name}`;
  }

  #indexKey(name: string, value: string): string {
    return `${this.namespace}indexed:${name === FindByIndexNameSessionRepository.PRINCIPAL_NAME_INDEX_NAME ? 'principal' : name}:${value}`;
  }

  #expirations(): string {
    return `${this.namespace}expiry`;
  }
}

export namespace RedisIndexedSessionRepository {
  /** The sessions that this repository gives. */
  export type RedisSession = StoredSession;
}
