import { Interface } from '../../../lang/internal/interfaces.js';

/** What the session repositories need of Redis. RedisClient implements it. Every failure is a DataAccessException. */
@Interface({ methods: ['execute', 'executeScript', 'subscribe', 'isCluster'] })
export abstract class RedisOperations {
  /** Sends one command, and gives its reply in RESP2's shape. */
  abstract execute<T = unknown>(command: string, ...args: (string | number)[]): Promise<T>;
  /** Runs a Lua script. On a cluster, its keys must share a slot. */
  abstract executeScript<T = unknown>(script: string, keys: readonly string[], args: readonly (string | number)[]): Promise<T>;
  /** Listens to the channels that match a glob, also after a reconnection. The result stops this. */
  abstract subscribe(pattern: string, listener: (channel: string, message: string) => void): Promise<() => void>;
  abstract isCluster(): boolean;
}
