import { AsyncLocalStorage } from 'node:async_hooks';
import { createHash, randomUUID } from 'node:crypto';
import { DisposableBean } from '../../context/beans/factory/DisposableBean.js';
import { InitializingBean } from '../../context/beans/factory/InitializingBean.js';
import type { JdbcOperations } from '../../jdbc/core/JdbcOperations.js';
import { JdbcTemplate } from '../../jdbc/core/JdbcTemplate.js';
import type { ResultSet } from '../../jdbc/ResultSet.js';
import { TransactionTemplate } from '../../jdbc/TransactionTemplate.js';
import { Assert } from '../../lang/Assert.js';
import { Duration } from '../../lang/Duration.js';
import type { Lambda } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { Cleanup } from '../../lang/internal/Cleanup.js';
import { Takes } from '../../lang/internal/Takes.js';
import { FindByIndexNameSessionRepository } from '../FindByIndexNameSessionRepository.js';
import { IndexResolver } from '../IndexResolver.js';
import { LEASE_MILLIS, type LoginLocks } from '../internal/loginLocks.js';
import { StoredSession } from '../internal/StoredSession.js';
import { PRINCIPAL, StoreRepository, type Write, isTouch } from '../internal/StoreRepository.js';
import { withDeadline } from '../internal/withDeadline.js';
import { MapSession } from '../MapSession.js';
import { PrincipalNameIndexResolver } from '../PrincipalNameIndexResolver.js';
import { sessionSql } from './internal/sessionSql.js';

interface Found {
  readonly session: MapSession;
  readonly principal: string | null;
}

const lockId = (name: string): string => `login-${createHash('sha256').update(name).digest('hex').slice(0, 30)}`;

/** Keeps sessions in PostgreSQL, in Spring Session's two tables, and finds them by user. As in Spring, it publishes no events. */
@Implements(FindByIndexNameSessionRepository, InitializingBean, DisposableBean)
export class JdbcIndexedSessionRepository
  extends StoreRepository
  implements FindByIndexNameSessionRepository<StoredSession>, InitializingBean, DisposableBean
{
  static readonly DEFAULT_TABLE_NAME = 'SPRING_SESSION';
  static readonly DEFAULT_CLEANUP_CRON = '0 * * * * *';

  /** @internal */
  readonly loginLocks: LoginLocks = {
    tryLock: async (name, token) =>
      (await this.#update(this.#sql.lock, lockId(name), token, Date.now() + LEASE_MILLIS, Date.now())) === 1,
    unlock: async (name, token) => void (await this.#update(this.#sql.unlock, lockId(name), token)),
  };

  readonly #jdbc: JdbcOperations;
  readonly #cleanup = new Cleanup('Expired sessions', JdbcIndexedSessionRepository.DEFAULT_CLEANUP_CRON);
  /** Runs outside the caller's transaction, whose rollback must not undo a login or a logout. */
  readonly #apart = AsyncLocalStorage.snapshot();
  #sql = sessionSql(JdbcIndexedSessionRepository.DEFAULT_TABLE_NAME);
  #timeout = 2000;

  /** Unlike Spring's, it takes no transactions: it makes its own, on the DataSource of a JdbcTemplate. */
  constructor(jdbcOperations: JdbcOperations) {
    super();
    Assert.isTrue(typeof jdbcOperations?.update === 'function', 'JdbcIndexedSessionRepository needs a JdbcTemplate');
    this.#jdbc = jdbcOperations;
    this.indexResolver = new PrincipalNameIndexResolver();
  }

  /** Starts the clean-up. */
  afterPropertiesSet(): void {
    this.#cleanup.start(() => this.cleanUpExpiredSessions());
  }

  destroy(): Promise<void> {
    return this.#cleanup.stop();
  }

  /** `SPRING_SESSION` by default. The attributes are in the table of that name and `_ATTRIBUTES`. */
  setTableName(tableName: string): void {
    Assert.isTrue(/^([a-z_]\w*\.)?[a-z_]\w*$/i.test(tableName.trim()), `"${tableName}" is not a plain table name`);
    this.#sql = sessionSql(tableName.trim());
  }

  /** Only its principal name index is kept. */
  setIndexResolver(indexResolver: Lambda<IndexResolver, 'resolveIndexesFor'>): void {
    this.indexResolver = IndexResolver.of(indexResolver);
  }

  /** Six cron fields, or `-` for never. Every minute by default. */
  setCleanupCron(cleanupCron: string): void {
    this.#cleanup.setCron(cleanupCron);
  }

  /** Ours. How long a call may take, waiting for a connection included: 2 seconds by default. */
  @Takes(Duration)
  setTimeout(timeout: Duration): void {
    Assert.isTrue(timeout.toMillis() > 0, 'The timeout must be above 0');
    this.#timeout = timeout.toMillis();
  }

  /** Ours. Creates the tables where they are missing. */
  createTables(): Promise<void> {
    return this.#jdbc.execute(this.#sql.schema);
  }

  async findById(id: string): Promise<StoredSession | null> {
    return (await this.#find(this.#sql.byId, id)).get(id) ?? null;
  }

  findByPrincipalName(principalName: string): Promise<Map<string, StoredSession>> {
    return this.findByIndexNameAndIndexValue(PRINCIPAL, principalName);
  }

  /** Empty for any index but that of principal names. */
  async findByIndexNameAndIndexValue(indexName: string, indexValue: string): Promise<Map<string, StoredSession>> {
    return indexName === PRINCIPAL ? this.#find(this.#sql.byPrincipal, indexValue) : new Map();
  }

  async deleteById(id: string): Promise<void> {
    if (!id.includes('\0')) await this.#inTurn(id, () => this.#jdbc.update(this.#sql.delete, id));
  }

  async cleanUpExpiredSessions(): Promise<void> {
    const now = Date.now();
    while ((await this.#update(this.#sql.expire, now)) > 0);
  }

  /** @internal */
  protected async write(write: Write): Promise<boolean> {
    const { id, storedId, lastAccessedTime: accessed, interval } = write;
    const attributes = JSON.stringify(Object.fromEntries(write.attributes));
    const principal = write.indexes.get(PRINCIPAL) ?? null;
    const renamed = write.statesPrincipal || principal !== (write.formerIndexes.get(PRINCIPAL) ?? null);
    const [sql, ...args] =
      storedId === null
        ? [this.#sql.insert, accessed, interval, attributes, randomUUID(), id, write.creationTime, principal]
        : [
            this.#sql.update,
            accessed,
            write.intervalChanged ? interval : null,
            write.backdated,
            attributes,
            id,
            renamed,
            principal,
            storedId,
          ];
    const run = (): Promise<number | null> => this.#jdbc.queryForObject(sql, Number, ...args);
    return (await (storedId === null || isTouch(write) ? this.#timed(run) : this.#inTurn(storedId, run))) === 1;
  }

  /**
   * Changes a session so that the change cannot land after a later one, however long it is held up on its way. It is committed only
   * while its caller still waits, and from before that the session's row is locked, so that later changes queue behind it.
   */
  #inTurn<T>(id: string, change: () => Promise<T>): Promise<T> {
    const jdbc = this.#jdbc;
    if (!(jdbc instanceof JdbcTemplate)) return this.#timed(change);
    const limit = Math.min(Math.ceil(this.#timeout), 2 ** 31 - 1);
    let late = false;
    return this.#timed(() =>
      new TransactionTemplate(jdbc.getDataSource()).execute(async (status) => {
        if (!late) await jdbc.queryForList(this.#sql.hold, limit, limit, id);
        const result = late ? null : await change();
        if (late) status.setRollbackOnly();
        return result as T;
      }),
    ).finally(() => (late = true));
  }

  async #find(sql: string, value: string): Promise<Map<string, StoredSession>> {
    // PostgreSQL refuses a NUL in text, so no row has one.
    if (value.includes('\0')) return new Map();
    const found = new Map<string, Found>();
    await this.#timed(() => this.#jdbc.query(sql, (row) => this.#addRow(row, found), value));
    const live = [...found].filter(([, { session }]) => !session.isExpired());
    return new Map(
      live.map(([id, { session, principal }]) => [
        id,
        this.loaded(new StoredSession(session), new Map(principal === null ? [] : [[PRINCIPAL, principal]])),
      ]),
    );
  }

  #addRow(row: ResultSet, found: Map<string, Found>): void {
    // Spring's schema pads the id.
    const id = (row.getString(1) as string).trimEnd();
    let session = found.get(id)?.session;
    if (!session) {
      session = new MapSession(id);
      session.setCreationTime(new Date(row.getLong(2)));
      session.setLastAccessedTime(new Date(row.getLong(3)));
      session.setMaxInactiveInterval(Duration.ofSeconds(row.getInt(4)));
      found.set(id, { session, principal: row.getString(5) });
    }
    const name = row.getString(6);
    if (name !== null && !session.isExpired())
      session.setAttribute(name, this.serializer.deserialize(name, String(row.getBytes(7))));
  }

  #update(sql: string, ...args: unknown[]): Promise<number> {
    return this.#timed(() => this.#jdbc.update(sql, ...args));
  }

  #timed<T>(call: () => Promise<T>): Promise<T> {
    return withDeadline(this.#apart(call), this.#timeout, 'The session database');
  }
}

export namespace JdbcIndexedSessionRepository {
  /** The sessions that this repository gives. */
  export type JdbcSession = StoredSession;
}
