import { Assert } from '../../../../lang/Assert.js';
import { Duration } from '../../../../lang/Duration.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import { RedisIndexedSessionRepository } from '../../../../session/data/redis/RedisIndexedSessionRepository.js';
import { FlushMode } from '../../../../session/FlushMode.js';

/**
 * RedisIndexedSessionRepository under the names of Spring Session 1. It cannot read the sessions that Java stored.
 * @deprecated Use RedisIndexedSessionRepository.
 */
export class RedisOperationsSessionRepository extends RedisIndexedSessionRepository {
  /** As in version 1, the namespace goes after `spring:session`, unless it already begins so. */
  override setRedisKeyNamespace(namespace: string): void {
    Assert.hasText(namespace, 'The Redis namespace must not be empty');
    const prefix = RedisIndexedSessionRepository.DEFAULT_NAMESPACE;
    super.setRedisKeyNamespace(`${namespace}:`.startsWith(`${prefix}:`) ? namespace : `${prefix}:${namespace.trim()}`);
  }

  /** A number is in seconds. */
  @Takes(Number)
  override setDefaultMaxInactiveInterval(interval: Duration | number): void {
    super.setDefaultMaxInactiveInterval(typeof interval === 'number' ? Duration.ofSeconds(interval) : interval);
  }

  /** Now `setFlushMode`. */
  @Takes(FlushMode)
  setRedisFlushMode(flushMode: FlushMode): void {
    this.setFlushMode(flushMode);
  }

  /** Now `findById`. */
  getSession(id: string): Promise<RedisIndexedSessionRepository.RedisSession | null> {
    return this.findById(id);
  }

  /** Now `deleteById`. */
  delete(id: string): Promise<void> {
    return this.deleteById(id);
  }

  /** Now `cleanUpExpiredSessions`. */
  cleanupExpiredSessions(): Promise<void> {
    return this.cleanUpExpiredSessions();
  }
}
