import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ConnectionOptions } from 'node:tls';
import { DataAccessException, DataAccessResourceFailureException } from '../../../jdbc/DataAccessExceptions.js';
import { Assert } from '../../../lang/Assert.js';
import type { Duration } from '../../../lang/Duration.js';
import { Implements } from '../../../lang/Implements.js';
import { toError } from '../../../lang/internal/causesOf.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { withDeadline } from '../../internal/withDeadline.js';
import { type Connection, addressOf, batchWrites, connect, isRefusedDatabase } from './internal/connect.js';
import { RedisOperations } from './RedisOperations.js';

const logger = LogFactory.getLog('vernal.session.data.redis.RedisClient');

type Script = (...args: (string | number)[]) => Promise<unknown>;

/**
 * One connection to a Redis server, a Sentinel group or a Cluster, through the `ioredis` package, which is loaded on first use.
 * Every command succeeds or fails within the timeout, and the connection is restored by itself.
 */
@Implements(RedisOperations)
export class RedisClient implements RedisOperations {
  readonly #options: RedisClient.Options;
  readonly #timeout: number;
  readonly #scripts = new Map<string, Script>();
  readonly #subscribers = new Set<Connection>();
  /** For writes that wait for replicas. A connection that waits serves nothing else, so they have their own. */
  readonly #replicated: RedisClient | null;
  #opening: Promise<Connection> | null = null;
  #connection: Connection | null = null;
  /** While a connection is being made: settles once it is ready, or has had its time. Commands fail at once after that. */
  #connecting: Promise<void> | null = null;
  #problem: string | null = null;
  #closed = false;

  constructor(options: RedisClient.Options = {}) {
    Assert.isTrue(!(options.cluster && options.sentinel), 'Redis is either a Cluster or behind Sentinel. Configure one of them.');
    Assert.isTrue(!(options.cluster && options.database), 'A Redis Cluster has only database 0');
    const nodes = (options.cluster ?? options.sentinel)?.nodes;
    Assert.isTrue(nodes?.map(addressOf).length !== 0, 'Give the address of at least one Redis node');
    this.#options = options;
    this.#timeout = options.timeout?.toMillis() ?? 2000;
    Assert.isTrue(this.#timeout > 0, 'The Redis timeout must be above 0');
    const replicas = options.minReplicas ?? 0;
    Assert.isTrue(Number.isInteger(replicas) && replicas >= 0, 'The number of Redis replicas is a whole number, 0 or more');
    Assert.isTrue(!(options.cluster && replicas), 'Waiting for replicas needs one Redis master or Sentinel, not a Cluster');
    this.#replicated = replicas > 0 ? new RedisClient({ ...options, minReplicas: 0 }) : null;
  }

  /** Loads the driver and connects. A server that is away is logged and waited for in the background. */
  async start(): Promise<void> {
    await Promise.all([this.#open().then(() => this.#connecting), this.#replicated?.start()]);
  }

  getDatabase(): number {
    return this.#options.database ?? 0;
  }

  isCluster(): boolean {
    return this.#options.cluster != null;
  }

  execute<T = unknown>(command: string, ...args: (string | number)[]): Promise<T> {
    return this.#send((connection) => connection.call(command, ...args)) as Promise<T>;
  }

  executeScript<T = unknown>(script: string, keys: readonly string[], args: readonly (string | number)[]): Promise<T> {
    return this.#send((connection) => this.#scriptFor(script, connection)(keys.length, ...keys, ...args)) as Promise<T>;
  }

  /** @internal Runs a script, and fails unless `minReplicas` replicas then have what it wrote. */
  async executeReplicated<T>(script: string, keys: readonly string[], args: readonly (string | number)[]): Promise<T> {
    const client = this.#replicated;
    if (client === null) return this.executeScript(script, keys, args);
    const wanted = this.#options.minReplicas as number;
    // WAIT counts the writes of its own connection, so the two leave together. A digest could be refused, and sent again after it.
    const [answer, replicas] = (await client.#send((connection) =>
      Promise.all([
        connection.call('eval', script, keys.length, ...keys, ...args),
        connection.call('wait', wanted, Math.ceil(this.#timeout / 2)),
      ]),
    )) as [T, number];
    if (replicas >= wanted) return answer;
    throw new DataAccessResourceFailureException(
      `A write to Redis at ${this.#address()} reached ${replicas} of the ${wanted} replicas that must have it. Check the replicas.`,
    );
  }

  async subscribe(pattern: string, listener: (channel: string, message: string) => void): Promise<() => void> {
    const subscriber = await connect(this.#options, this.#timeout, true, () => this.#connection);
    this.#subscribers.add(subscriber);
    // The main connection reports outages.
    subscriber.on('error', () => undefined);
    subscriber.on('pmessage', (_pattern: string, channel: string, message: string) => {
      try {
        listener(channel, message);
      } catch (failure) {
        logger.error('A listener to a Redis channel failed', failure);
      }
    });
    const subscribed = subscriber.psubscribe(pattern).catch((failure: unknown) => {
      if (this.#subscribers.has(subscriber)) logger.warn(`No events will be heard from Redis: ${toError(failure).message}`);
    });
    await withDeadline(subscribed, this.#timeout, 'Redis').catch(() => undefined);
    return () => {
      if (this.#subscribers.delete(subscriber)) subscriber.disconnect();
    };
  }

  /** Waits for the commands that have been sent. */
  async close(): Promise<void> {
    // The repositories send what they have gathered at the end of this turn of the event loop.
    await nextTurn();
    this.#closed = true;
    for (const subscriber of this.#subscribers) subscriber.disconnect();
    this.#subscribers.clear();
    await this.#replicated?.close();
    const connection = await this.#opening?.catch(() => null);
    if (connection?.status === 'ready') await withDeadline(connection.quit(), this.#timeout, 'Redis').catch(() => undefined);
    connection?.disconnect();
  }

  async #send(command: (connection: Connection) => Promise<unknown>): Promise<unknown> {
    if (this.#closed) throw new DataAccessResourceFailureException('This RedisClient has been closed');
    const connection = this.#connection ?? (await this.#open());
    let late = false;
    const send = (): Promise<unknown> =>
      connection.status === 'ready' && !late
        ? command(batchWrites(connection))
        : Promise.reject(new Error(this.#problem ?? 'no connection'));
    try {
      return await withDeadline(this.#connecting ? this.#connecting.then(send) : send(), this.#timeout, 'Redis');
    } catch (failure) {
      late = true;
      if (failure instanceof DataAccessException) throw failure;
      // The driver's error is no cause, since it carries the command's arguments.
      throw new DataAccessResourceFailureException(`Redis at ${this.#address()} failed: ${toError(failure).message}`);
    }
  }

  #open(): Promise<Connection> {
    return (this.#opening ??= connect(this.#options, this.#timeout, false).then((connection) => this.#watch(connection)));
  }

  #watch(connection: Connection): Connection {
    let endWait: (() => void) | null = null;
    let reported = false;
    const beginWait = (): void => {
      if (endWait !== null || this.#closed) return;
      this.#connecting = new Promise((resolve) => {
        const end = (endWait = (): void => {
          clearTimeout(timer);
          this.#connecting = null;
          resolve();
        });
        const timer = setTimeout(() => {
          end();
          reported = !this.#closed;
          if (reported)
            logger.warn(
              `Redis at ${this.#address()} is away (${this.#problem ?? 'no answer'}). Requests that need a session fail until it is back.`,
            );
        }, this.#timeout);
        timer.unref();
      });
    };
    let refused = false;
    connection.on('connect', () => (refused = false));
    connection.on('error', (failure: Error & { code?: string }) => {
      if (refused) return;
      this.#problem = failure.message || (failure.code ?? null);
      refused = isRefusedDatabase(failure);
      if (refused) connection.disconnect(true);
    });
    connection.on('close', beginWait);
    connection.on('ready', () => {
      endWait?.();
      if (reported) logger.info(`Redis at ${this.#address()} is back`);
      endWait = this.#problem = null;
      reported = false;
    });
    beginWait();
    return (this.#connection = connection);
  }

  /** The driver sends a script's text once for each connection, and then its digest. */
  #scriptFor(lua: string, connection: Connection): Script {
    let script = this.#scripts.get(lua);
    if (!script) {
      const name = `script${this.#scripts.size}`;
      connection.defineCommand(name, { lua });
      this.#scripts.set(lua, (script = (Reflect.get(connection, name) as Script).bind(connection)));
    }
    return script;
  }

  #address(): string {
    const { cluster, sentinel, host, port } = this.#options;
    return (cluster ?? sentinel)?.nodes.join(',') ?? `${host ?? 'localhost'}:${port ?? 6379}`;
  }
}

export namespace RedisClient {
  /** Where Redis is: `localhost:6379` by default. A node is written `host:port`. */
  export interface Options {
    readonly host?: string | null;
    readonly port?: number | null;
    readonly database?: number | null;
    readonly username?: string | null;
    readonly password?: string | null;
    readonly clientName?: string | null;
    /** True, or Node's TLS options. */
    readonly ssl?: boolean | ConnectionOptions | null;
    /** How long a command may take, waiting for a connection included: 2 seconds by default. */
    readonly timeout?: Duration | null;
    /** The same as `timeout` by default. */
    readonly connectTimeout?: Duration | null;
    /** Ours. How many replicas must have a session's change or end before it counts as stored: 0 by default. Not for a Cluster. */
    readonly minReplicas?: number | null;
    readonly sentinel?: {
      readonly master: string;
      readonly nodes: readonly string[];
      readonly username?: string | null;
      readonly password?: string | null;
    } | null;
    readonly cluster?: { readonly nodes: readonly string[]; readonly maxRedirects?: number | null } | null;
  }
}
