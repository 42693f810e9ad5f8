import { Assert } from '../../../../lang/Assert.js';
import { Duration } from '../../../../lang/Duration.js';
import { Implements } from '../../../../lang/Implements.js';
import { LoginAttemptStore } from '../../../../security/web/authentication/throttling/LoginAttemptStore.js';
import { RedisOperations } from '../../../data/redis/RedisOperations.js';
import { InitializingBean } from '../../../../context/beans/factory/InitializingBean.js';
import { RedisClient } from '../../../data/redis/RedisClient.js';

/** Takes the limit and the window. Gives -1 for an attempt that may run, and otherwise the milliseconds to wait. */
const RESERVE = `
local count = redis.call('hmget', KEYS[1], 'failed', 'running')
local failed, running, limit = tonumber(count[1]) or 0, tonumber(count[2]) or 0, tonumber(ARGV[1])
if failed >= limit then return math.max(1, redis.call('pttl', KEYS[1])) end
if failed + running >= limit then return 0 end
redis.call('hincrby', KEYS[1], 'running', 1)
if failed + running == 0 then redis.call('pexpire', KEYS[1], ARGV[2]) end
return -1`;

/** Takes 1 for a failure or else 0, and the window. */
const SETTLE = `
local count = redis.call('hmget', KEYS[1], 'failed', 'running')
local before = tonumber(count[1]) or 0
local failed, running = before + tonumber(ARGV[1]), math.max(0, (tonumber(count[2]) or 0) - 1)
if failed + running == 0 then return redis.call('del', KEYS[1]) end
redis.call('hset', KEYS[1], 'failed', failed, 'running', running)
if before == 0 and failed == 1 then redis.call('pexpire', KEYS[1], ARGV[2]) end
return 0`;

/** Ours, not Spring's. Shares the counts of `http.loginThrottling` among processes. While Redis is away, no password is checked. */
@Implements(LoginAttemptStore, InitializingBean)
export class RedisLoginAttemptStore implements LoginAttemptStore, InitializingBean {
  readonly #redis: RedisOperations;
  readonly #prefix: string;

  /** Applications that share a Redis but not their users need a namespace each. */
  constructor(redis: RedisOperations, namespace = 'vernal:login-attempts') {
    Assert.isInstanceOf(RedisOperations, redis, 'RedisLoginAttemptStore needs a RedisClient');
    Assert.hasText(namespace, 'The namespace of login attempts must not be empty');
    this.#redis = redis;
    this.#prefix = `${namespace}:v1:`;
  }

  /** Connects now, so that a missing driver stops the start and not the first login. */
  async afterPropertiesSet(): Promise<void> {
    if (this.#redis instanceof RedisClient) await this.#redis.start();
  }

  async reserveAttempt(key: string, limit: number, window: Duration): Promise<Duration | null> {
    const wait = await this.#redis.executeScript<number>(RESERVE, [this.#prefix + key], [limit, Math.ceil(window.toMillis())]);
    return wait === -1 ? null : Duration.ofMillis(wait);
  }

  async settleAttempt(key: string, failed: boolean, window: Duration): Promise<void> {
    await this.#redis.executeScript(SETTLE, [this.#prefix + key], [failed ? 1 : 0, Math.ceil(window.toMillis())]);
  }
}
