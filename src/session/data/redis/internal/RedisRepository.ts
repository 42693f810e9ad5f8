import { ConcurrencyFailureException } from '../../../../jdbc/DataAccessExceptions.js';
import { Assert } from '../../../../lang/Assert.js';
import { Duration } from '../../../../lang/Duration.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import type { StoredSession } from '../../../internal/StoredSession.js';
import { PRINCIPAL, StoreRepository, type Write, isTouch } from '../../../internal/StoreRepository.js';
import { MapSession } from '../../../MapSession.js';
import { SerializationException } from '../../../serialization/SerializationException.js';
import { RedisClient } from '../RedisClient.js';
import type { RedisOperations } from '../RedisOperations.js';
import { Batch } from './Batch.js';
import { DELETE, READ, SAVE, TOUCH, Turn } from './scripts.js';

const VERSION = '1';
const ATTRIBUTE = 'sessionAttr:';
const INDEX = 'index:';
const NUMBERS = ['creationTime', 'lastAccessedTime', 'maxInactiveInterval'];
/** So many characters at the end of an id choose its slot in a cluster. */
const TAG_LENGTH = 3;
/** How often a write asks for another turn. */
const MAX_TURNS = 100;

type Outcome<T> = ['done', T] | ['again', number] | ['ended'] | ['taken'];

/** Makes a session of its fields: the three numbers, and each attribute under `sessionAttr:NAME`. Null means that there is none. */
export type SessionMapper = (sessionId: string, fields: Map<string, unknown>) => MapSession | null;

/** A hash as Redis lists it: each name, then its value. */
export type Hash = readonly string[];

function entriesOf(hash: Hash): [string, string][] {
  const entries: [string, string][] = [];
  for (let index = 0; index < hash.length; index += 2) entries.push([hash[index] as string, hash[index + 1] as string]);
  return entries;
}

export function indexesIn(hash: Hash): Map<string, string> {
  const indexed = entriesOf(hash).filter(([field]) => field.startsWith(INDEX));
  return new Map(indexed.map(([field, value]) => [field.slice(INDEX.length), JSON.parse(value) as string]));
}

/** The fields that a write sets. An empty value removes. */
export function hashOf(write: Write): string[] {
  const hash = write.storedId === null ? ['v', VERSION, 'creationTime', String(write.creationTime)] : [];
  if (write.intervalChanged) hash.push('maxInactiveInterval', String(write.interval));
  for (const [name, text] of write.attributes) hash.push(ATTRIBUTE + name, text ?? '');
  for (const name of changedIndexes(write)) {
    const value = write.indexes.get(name);
    hash.push(INDEX + name, value === undefined ? '' : JSON.stringify(value));
  }
  return hash;
}

/** The names of the indexes that a write sets or removes. */
export function changedIndexes({ formerIndexes, indexes, statesPrincipal }: Write): string[] {
  const names = new Set([...formerIndexes.keys(), ...indexes.keys(), PRINCIPAL]);
  return [...names].filter((name) => formerIndexes.get(name) !== indexes.get(name) || (statesPrincipal && name === PRINCIPAL));
}

function toSession(id: string, fields: Map<string, unknown>): MapSession {
  const [created, accessed, interval] = NUMBERS.map((name) => fields.get(name)) as [number, number, number];
  if (![created, accessed, interval].every(Number.isFinite))
    throw new SerializationException('A stored session has lost its times');
  const session = new MapSession(id);
  session.setCreationTime(new Date(created));
  session.setLastAccessedTime(new Date(accessed));
  session.setMaxInactiveInterval(Duration.ofSeconds(interval));
  for (const [field, value] of fields)
    if (field.startsWith(ATTRIBUTE)) session.setAttribute(field.slice(ATTRIBUTE.length), value);
  return session;
}

/** One hash for each session. */
export abstract class RedisRepository extends StoreRepository {
  readonly #redis: RedisOperations;
  readonly #reads = new Batch<string, Hash>(
    (keys) => this.#redis.executeScript(READ, keys, []),
    () => this.#redis.isCluster(),
  );
  readonly #touches = new Batch<Write, number>(
    (writes) =>
      this.#redis.executeScript(
        TOUCH,
        writes.map(({ id }) => this.keyOf(id)),
        [...writes.map((write) => write.lastAccessedTime), Date.now()],
      ),
    () => this.#redis.isCluster(),
  );
  #mapper: SessionMapper = toSession;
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
    const session = this.sessionOf(id, await this.#reads.ask(this.keyOf(id)));
    return session?.isExpired() === false ? session : null;
  }

  /** @internal */
  protected write(write: Write, session: StoredSession): Promise<boolean> {
    return isTouch(write) ? this.#touches.ask(write).then(Boolean) : this.change(write, session);
  }

  /** @internal A write of more than the time of access. */
  protected async change(write: Write, session: StoredSession): Promise<boolean> {
    const keys = [this.keyOf(write.storedId ?? write.id), this.keyOf(write.id)];
    const args = [Number(write.storedId === null), Number(write.backdated), Date.now(), write.lastAccessedTime, ...hashOf(write)];
    const [outcome, turn] = await this.#inTurn<number>(SAVE, keys, args, session.turn);
    if (outcome === 'again') throw new ConcurrencyFailureException('Too many requests are writing to one session at once');
    Assert.state(outcome !== 'taken', 'Another session has this id. A SessionIdGenerator must never repeat itself.');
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
    const stored = new Map(entriesOf(hash));
    if (stored.get('v') !== VERSION) {
      throw new SerializationException(`A session in Redis is not in format ${VERSION}. A later release may have written it.`);
    }
    const fields = new Map<string, unknown>();
    for (const [field, text] of stored) {
      if (field.startsWith(ATTRIBUTE)) fields.set(field, this.serializer.deserialize(field.slice(ATTRIBUTE.length), text));
      else if (NUMBERS.includes(field)) fields.set(field, Number(text));
    }
    const session = requireSync(this.#mapper(id, fields), this, 'redisSessionMapper');
    if (session == null) return null;
    const loaded = this.loaded(session, indexesIn(hash));
    loaded.turn = Number(stored.get('turnGiven') ?? 0);
    return loaded;
  }
}
