import { setMaxListeners } from 'node:events';
import { isIP } from 'node:net';
import { setImmediate } from 'node:timers';
import type { Cluster, Redis, RedisOptions } from 'ioredis';
import { Assert } from '../../../../lang/Assert.js';
import { importOptional } from '../../../../lang/internal/importOptional.js';
import type { RedisClient } from '../RedisClient.js';

export type Connection = Redis | Cluster;

export function addressOf(node: string): { host: string; port: number } {
  const [, host, port] = /^\[?([^\s@/]+?)\]?:(\d{1,5})$/.exec(node.trim()) ?? [];
  Assert.isTrue(host !== undefined, 'Each Redis node must be written as host:port');
  return { host: host as string, port: Number(port) };
}

/** Left to itself, the driver goes on in database 0 when it cannot select the one that was asked for. */
export const isRefusedDatabase = (failure: Error): boolean =>
  (failure as { command?: { name?: string } }).command?.name === 'select';

/**
 * The driver listens for one error of a socket, but a TLS socket may have several, and the next would end the process.
 * A socket that is given a signal has a listener for good, and this option reaches the sockets to every node and Sentinel.
 */
function neverAborted(): AbortSignal {
  const { signal } = new AbortController();
  setMaxListeners(0, signal);
  return signal;
}

/**
 * A connection that keeps reconnecting. Only a subscriber's holds commands back meanwhile: a write must not arrive long after its 500.
 * A subscriber to a Cluster learns of further nodes from `main`.
 */
export async function connect(
  options: RedisClient.Options,
  timeout: number,
  subscriber: boolean,
  main: () => Connection | null = () => null,
): Promise<Connection> {
  const { default: ioredis } = await importOptional('ioredis', 'Keeping sessions in Redis', () => import('ioredis'));
  const retry = (attempt: number): number => Math.min(attempt * 50, 500);
  const tls = options.ssl ? { signal: neverAborted(), ...(options.ssl !== true && options.ssl) } : undefined;
  const shared = {
    username: options.username ?? undefined,
    password: options.password ?? undefined,
    connectionName: options.clientName ?? undefined,
    connectTimeout: options.connectTimeout?.toMillis() ?? timeout,
    tls,
    protocol: 2,
    disconnectTimeout: 100,
    // A server that is frozen, or cut off, keeps its socket open.
    socketTimeout: subscriber ? undefined : timeout,
    maxRetriesPerRequest: subscriber ? null : 0,
    autoResendUnfulfilledCommands: subscriber,
  } satisfies RedisOptions;
  if (options.cluster && !subscriber) {
    return new ioredis.Cluster(options.cluster.nodes.map(addressOf), {
      redisOptions: shared,
      enableOfflineQueue: false,
      // By default the driver swaps a name for its address, which no certificate is made out to.
      ...(tls && { dnsLookup: (host, done) => done(null, host) }),
      clusterRetryStrategy: retry,
      maxRedirections: options.cluster.maxRedirects ?? 5,
      slotsRefreshInterval: 5000,
    });
  }
  const common = {
    ...shared,
    db: options.database ?? 0,
    enableOfflineQueue: subscriber,
    retryStrategy: retry,
    // A former master that has become a replica.
    reconnectOnError: (failure: Error) => failure.message.includes('READONLY'),
  };
  const { cluster, sentinel } = options;
  if (cluster) {
    // Every node hears every message. The driver's own Cluster subscriber reconnects without a pause, and leaks a listener each time.
    const seeds = cluster.nodes.map(addressOf);
    const connection = new ioredis.Redis({ ...common, ...seeds[0] });
    let turn = 0;
    return connection.on('reconnecting', () => {
      const nodes = [...seeds, ...((main() as Cluster | null)?.nodes().map((node) => node.options) ?? [])];
      const next = nodes[++turn % nodes.length];
      Object.assign(connection.options, { host: next?.host, port: next?.port });
    });
  }
  if (!sentinel) {
    const host = options.host ?? 'localhost';
    // Neither the driver nor Node names the server in the handshake, and hosted servers are told apart by that.
    const named = tls && isIP(host) === 0 ? { servername: host, ...tls } : tls;
    return new ioredis.Redis({ ...common, host, port: options.port ?? 6379, tls: named });
  }
  return new ioredis.Redis({
    ...common,
    name: sentinel.master,
    sentinels: sentinel.nodes.map(addressOf),
    sentinelUsername: sentinel.username ?? undefined,
    sentinelPassword: sentinel.password ?? undefined,
    sentinelCommandTimeout: timeout,
    sentinelRetryStrategy: retry,
    sentinelReconnectStrategy: () => 1000,
    enableTLSForSentinelMode: tls !== undefined,
    sentinelTLS: tls,
    failoverDetector: true,
  });
}

/** Sends the commands of one turn of the event loop in one write, since a profile shows the system calls to cost most. */
export function batchWrites(connection: Connection): Connection {
  const socket = connection.isCluster ? null : (connection as Redis).stream;
  if (socket?.writableCorked === 0) {
    socket.cork();
    setImmediate(() => socket.uncork());
  }
  return connection;
}
