import type { StoredSession } from '../../internal/StoredSession.js';
import { RedisRepository } from './internal/RedisRepository.js';

/** Keeps sessions in Redis. It publishes no events, and cannot find the sessions of a user: RedisIndexedSessionRepository does. */
export class RedisSessionRepository extends RedisRepository {
  static readonly DEFAULT_KEY_NAMESPACE = 'spring:session';

  async deleteById(id: string): Promise<void> {
    await this.take(id);
  }
}

export namespace RedisSessionRepository {
  /** The sessions that this repository gives. */
  export type RedisSession = StoredSession;
}
