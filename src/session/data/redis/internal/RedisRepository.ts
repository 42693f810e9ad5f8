import { ConcurrencyFailureException } from '../../../../jdbc/DataAccessExceptions.js';
import { Assert } from '../../../../lang/Assert.js';
import { Duration } from '../../../../lang/Duration.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { StoredSession } from '../../../internal/StoredSession.js';
import { StoreRepository, type Write, isTouch } from '../../../internal/StoreRepository.js';
import type { MapSession } from '../../../MapSession.js';
import { SerializationException } from '../../../serialization/SerializationException.js';
import { RedisClient } from '../RedisClient.js';
import type { RedisOperations } from '../RedisOperations.js';
import { Batch } from './Batch.js';
import { ATTRIBUTE, type Hash, VERSION, eachUnder, fieldOf, hashOf, indexesIn, unpack } from './hashes.js';
import { DELETE, READ, READ_LIST, SAVE, TOUCH, Turn } from './scripts.js';

const NUMBERS = ['creationTime', 'lastAccessedTime', 'maxInactiveInterval'];
/** So many characters at the end of an id choose its slot in a cluster. */
const TAG_LENGTH = 3;
/** How often a write asks for another turn. */
const MAX_TURNS = 100;

type Outcome<T> = ['done', T] | ['again', number] | ['ended'] | ['taken'];

/** Makes a session of its fields: the three numbers, and each attribute under `sessionAttr:NAME`. Null means that there is none. */
export type SessionMapper = (sessionId: string, fields: Map<string, unknown>) => MapSession | null;

/** One hash for each session. */
export abstract class RedisRepository extends StoreRepository {
  readonly #redis: RedisOperations;
  readonly #reads = new Batch<string, string>(
    (keys) => this.#redis.executeScript(READ, keys, []),
    () => this.#redis.isCluster(),
  );
  readonly #touches = new Batch<Write, boolean>(
    async (writes) => {
      const [keys, times] = [writes.map(({ id }) => this.keyOf(id)), writes.map((write) => write.lastAccessedTime)];
      return (await this.#redis.executeScript<number[]>(TOUCH, keys, [...times, Date.now()])).map(Boolean);
    },
    () => this.#redis.isCluster(),
  );
  #mapper: SessionMapper | null = null;
  /** @internal */
  protected namespace = 'spring:session:';

  constructor(sessionRedisOperations: RedisOperations) {
    super();
    Assert.isTrue(typeof sessionRedisOperations?.executeScript === 'function', 'A Redis session repository needs a RedisClient');
    this.#redis = sessionRedisOperations;
  }

  getSessionRedisOperations(): RedisOperations {
    return this.#redis;
  }

  /** What every key begins with: `spring:session` by default. */
  setRedisKeyNamespace(namespace: string): void {
    Assert.hasText(namespace, 'The Redis namespace must not be empty');
    this.namespace = `${namespace.trim()}:`;
  }

  /** The mapper gets the three times as numbers, and each attribute, already read, under `sessionAttr:NAME`. */
  setRedisSessionMapper(redisSessionMapper: SessionMapper): void {
    Assert.isTrue(typeof redisSessionMapper === 'function', 'A session mapper is a function of the id and the fields');
    this.#mapper = redisSessionMapper;
  }

  async findById(id: string): Promise<StoredSession | null> {
    const key = this.keyOf(id);
    const hash = unpack(await this.#reads.ask(key)) ?? (await this.#redis.executeScript<Hash>(READ_LIST, [key], []));
    const session = this.sessionOf(id, hash);
    return session?.isExpired() === false ? session : null;
  }

  /** @internal */
  protected write(write: Write, session: StoredSession): Promise<boolean> {
    return isTouch(write) ? this.#touches.ask(write) : this.change(write, session);
  }

  /** @internal A write of more than the time of access. */
  protected async change(write: Write, session: StoredSession): Promise<boolean> {
    const keys = [this.keyOf(write.storedId ?? write.id), this.keyOf(write.id)];
    const args = [Number(write.storedId === null), Number(write.backdated), Date.now(), write.lastAccessedTime, ...hashOf(write)];
    const [outcome, turn] = await this.#inTurn<number>(SAVE, keys, args, session.turn);
    if (outcome === 'again') throw new ConcurrencyFailureException('Too many requests are writing to one session at once');
    Assert.state(
      outcome !== 'taken',
      'A session with this id is already stored. Either the write was sent twice after a lost connection, or the SessionIdGenerator repeats itself.',
    );
    session.turn = turn ?? 0;
    return outcome === 'done';
  }

  /** @internal Removes the session, and gives what its hash held. */
  protected async take(id: string): Promise<Hash> {
    const keys = [this.keyOf(id)];
    let answer = await this.#inTurn<Hash>(DELETE, keys, [], 0);
    // No flood of writes may keep a session from ending.
    if (answer[0] === 'again') answer = await this.#lasting<Hash>(DELETE, keys, [Turn.ANY, 0]);
    return answer[0] === 'done' ? answer[1] : [];
  }

  async #inTurn<T>(script: string, keys: string[], args: (string | number)[], lastKnown: number): Promise<Outcome<T>> {
    let answer = await this.#lasting<T>(script, keys, [Turn.AFTER, lastKnown, ...args]);
    for (let turns = 0; answer[0] === 'again' && turns < MAX_TURNS; turns++)
      answer = await this.#lasting<T>(script, keys, [Turn.GIVEN, answer[1], ...args]);
    return answer;
  }

  #lasting<T>(script: string, keys: string[], args: (string | number)[]): Promise<Outcome<T>> {
    const redis = this.#redis;
    return redis instanceof RedisClient ? redis.executeReplicated(script, keys, args) : redis.executeScript(script, keys, args);
  }

  /** @internal */
  protected keyOf(id: string): string {
    return `${this.namespace}sessions:{${id.slice(-TAG_LENGTH).replaceAll('}', '_')}}:${id}`;
  }

  /** @internal A cluster renames a key only within its slot. */
  protected override successorOf(former: string, generated: string): string {
    return this.#redis.isCluster() ? generated.slice(0, -TAG_LENGTH) + former.slice(-TAG_LENGTH) : generated;
  }

  /** @internal */
  protected sessionOf(id: string, hash: Hash): StoredSession | null {
    if (hash.length === 0) return null;
    if (fieldOf(hash, 'v') !== VERSION) {
      throw new SerializationException(`A session in Redis is not in format ${VERSION}. A later release may have written it.`);
    }
    const session = this.#mapper ? this.#mapped(id, hash, this.#mapper) : this.#restored(id, hash);
    if (session === null) return null;
    session.turn = Number(fieldOf(hash, 'turnGiven') ?? 0);
    return this.loaded(session, indexesIn(hash));
  }

  #restored(id: string, hash: Hash): StoredSession {
    const [created, accessed, interval] = NUMBERS.map((name) => Number(fieldOf(hash, name))) as [number, number, number];
    if (!Number.isFinite(created + accessed + interval)) throw new SerializationException('A stored session has lost its times');
    const session = new StoredSession(id);
    session.restoreTimes(created, accessed, Duration.ofSeconds(interval));
    eachUnder(hash, ATTRIBUTE, (name, text) => session.restoreAttribute(name, this.serializer.deserialize(name, text)));
    return session;
  }

  #mapped(id: string, hash: Hash, mapper: SessionMapper): StoredSession | null {
    const fields = new Map<string, unknown>();
    eachUnder(hash, '', (field, text) => NUMBERS.includes(field) && fields.set(field, Number(text)));
    eachUnder(hash, ATTRIBUTE, (name, text) => fields.set(ATTRIBUTE + name, this.serializer.deserialize(name, text)));
    const session = requireSync(mapper(id, fields), this, 'redisSessionMapper');
    return session == null ? null : new StoredSession(session);
  }
}
