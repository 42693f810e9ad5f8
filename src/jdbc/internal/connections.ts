// Which connection a statement runs on, and when.
import { AsyncLocalStorage } from 'node:async_hooks';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import { describeType, hasMethodsOf } from '../../lang/internal/interfaces.js';
import { UnexpectedRollbackException } from '../DataAccessExceptions.js';
import { DataSource } from '../DataSource.js';
import type { TransactionTemplate } from '../TransactionTemplate.js';

interface Transaction {
  readonly connection: DataSource.Connection;
  doomed: boolean;
  sawFailure: boolean;
}

/** Work that the caller is inside: a transaction, or else the preparation of the database. */
interface Frame {
  readonly dataSource: DataSource;
  readonly transaction: Transaction | null;
  readonly outer: Frame | undefined;
  open: boolean;
}

const frames = new AsyncLocalStorage<Frame>();
const preparations = new WeakMap<DataSource, Promise<void>>();
let openFrames = 0;

export function requireDataSource(dataSource: DataSource): DataSource {
  Assert.isTrue(hasMethodsOf(DataSource, dataSource), () => `Expected a DataSource, but got ${describeType(dataSource)}`);
  return dataSource;
}

function frameOf(dataSource: DataSource): Frame | undefined {
  let frame = frames.getStore();
  while (frame && !(frame.open && frame.dataSource === dataSource)) frame = frame.outer;
  return frame;
}

async function inFrame<T>(dataSource: DataSource, transaction: Transaction | null, action: () => Awaitable<T>): Promise<T> {
  const frame: Frame = { dataSource, transaction, outer: frames.getStore(), open: true };
  openFrames++;
  try {
    return await frames.run(frame, action);
  } finally {
    frame.open = false;
    // While it is enabled, the storage costs every promise in the process a little.
    if (--openFrames === 0) frames.disable();
  }
}

/** Queues start-up work. All other statements wait for it, and fail if it has failed. */
export function prepareDatabase(dataSource: DataSource, work: () => Awaitable<unknown>): Promise<void> {
  const prepared = whenPrepared(dataSource).then(async () => void (await inFrame(dataSource, null, work)));
  prepared.catch(() => undefined);
  preparations.set(dataSource, prepared);
  return prepared;
}

async function whenPrepared(dataSource: DataSource): Promise<void> {
  if (!frameOf(dataSource)) await preparations.get(dataSource);
}

export async function withConnection<T>(
  dataSource: DataSource,
  action: (connection: DataSource.Connection) => Promise<T>,
): Promise<T> {
  const transaction = frameOf(dataSource)?.transaction;
  if (!transaction) await whenPrepared(dataSource);
  const connection = transaction?.connection ?? (await dataSource.getConnection());
  try {
    return await action(connection);
  } catch (failure) {
    if (transaction) transaction.sawFailure = true;
    throw failure;
  } finally {
    if (!transaction) connection.close();
  }
}

export async function inTransaction<T>(
  dataSource: DataSource,
  action: (status: TransactionTemplate.Status) => Awaitable<T>,
): Promise<T> {
  const outer = frameOf(dataSource)?.transaction;
  if (outer) return join(outer, action);
  return withConnection(dataSource, async (connection) => {
    const transaction: Transaction = { connection, doomed: false, sawFailure: false };
    let declined = false;
    const status: TransactionTemplate.Status = {
      isNewTransaction: () => true,
      isRollbackOnly: () => declined || transaction.doomed,
      setRollbackOnly: () => void (declined = true),
    };
    await connection.execute('begin');
    try {
      const result = await inFrame(dataSource, transaction, () => action(status));
      if (!declined) await requireCommittable(transaction);
      await connection.execute(declined ? 'rollback' : 'commit');
      return result;
    } catch (failure) {
      // If this fails too, the connection is gone, and the transaction with it.
      await connection.execute('rollback').catch(() => undefined);
      throw failure;
    }
  });
}

async function join<T>(transaction: Transaction, action: (status: TransactionTemplate.Status) => Awaitable<T>): Promise<T> {
  const setRollbackOnly = (): void => void (transaction.doomed = true);
  try {
    return await action({ isNewTransaction: () => false, isRollbackOnly: () => transaction.doomed, setRollbackOnly });
  } catch (failure) {
    setRollbackOnly();
    throw failure;
  }
}

/** After a failed statement, PostgreSQL answers "commit" by rolling back without an error. */
async function requireCommittable({ connection, doomed, sawFailure }: Transaction): Promise<void> {
  const message =
    'The transaction was rolled back, because a part of it failed or asked for that. Let such a failure end the transaction.';
  if (doomed) throw new UnexpectedRollbackException(message);
  if (!sawFailure) return;
  await connection.execute('select 1').catch((failure: unknown) => {
    throw new UnexpectedRollbackException(message, failure);
  });
}
