import { DisposableBean } from '../../../context/beans/factory/DisposableBean.js';
import { InitializingBean } from '../../../context/beans/factory/InitializingBean.js';
import { JdbcOperations } from '../../../jdbc/core/JdbcOperations.js';
import { Assert } from '../../../lang/Assert.js';
import { Clock } from '../../../lang/Clock.js';
import { Implements } from '../../../lang/Implements.js';
import { DefaultOneTimeToken } from './DefaultOneTimeToken.js';
import type { GenerateOneTimeTokenRequest } from './GenerateOneTimeTokenRequest.js';
import { MAX_TOKENS, newToken, unlessExpired } from './internal/tokens.js';
import type { OneTimeToken } from './OneTimeToken.js';
import type { OneTimeTokenAuthenticationToken } from './OneTimeTokenAuthenticationToken.js';
import { OneTimeTokenService } from './OneTimeTokenService.js';
import { Cleanup } from '../../../lang/internal/Cleanup.js';

const INSERT = 'insert into one_time_tokens (token_value, username, expires_at) values (?, ?, ?)';
const TAKE = 'delete from one_time_tokens where token_value = ? returning token_value, username, expires_at';
const DROP_EXPIRED = 'delete from one_time_tokens where expires_at < ?';
const DROP_SURPLUS = `delete from one_time_tokens where token_value in
  (select token_value from one_time_tokens order by expires_at desc offset ${MAX_TOKENS})`;
const TOKENS_BETWEEN_CLEANUPS = 1000;

/**
 * Keeps tokens in the table `one_time_tokens`. One statement finds and removes a token, so it works once across all processes.
 * The table is cleaned up each hour and after each 1,000 new tokens.
 */
@Implements(OneTimeTokenService, DisposableBean, InitializingBean)
export class JdbcOneTimeTokenService implements OneTimeTokenService, DisposableBean, InitializingBean {
  readonly #jdbc: JdbcOperations;
  readonly #cleanup = new Cleanup('Old one-time tokens', '@hourly');
  #clock = Clock.systemUTC();
  #generated = 0;

  constructor(jdbcOperations: JdbcOperations) {
    Assert.isInstanceOf(JdbcOperations, jdbcOperations, 'JdbcOneTimeTokenService takes a JdbcTemplate');
    this.#jdbc = jdbcOperations;
  }

  /** Six fields, the first for seconds, or a name such as `@daily`. Null stops the timed clean-up. */
  setCleanupCron(cleanupCron: string | null): void {
    this.#cleanup.setCron(cleanupCron ?? '-');
  }

  async generate(request: GenerateOneTimeTokenRequest): Promise<OneTimeToken> {
    const token = newToken(request, this.#clock);
    await this.#jdbc.update(INSERT, token.getTokenValue(), token.getUsername(), token.getExpiresAt());
    if (++this.#generated % TOKENS_BETWEEN_CLEANUPS === 0) await this.cleanupExpiredTokens();
    return token;
  }

  async consume(authenticationToken: OneTimeTokenAuthenticationToken): Promise<OneTimeToken | null> {
    const value = authenticationToken.getTokenValue();
    // PostgreSQL refuses even to compare with NUL.
    if (value === null || value.includes('\0')) return null;
    const [token] = await this.#jdbc.query(
      TAKE,
      (row) => new DefaultOneTimeToken(row.getString(1) as string, row.getString(2) as string, row.getTimestamp(3) as Date),
      value,
    );
    return unlessExpired(token, this.#clock);
  }

  /** Removes the expired tokens, and the oldest of those past 100,000. */
  async cleanupExpiredTokens(): Promise<void> {
    await this.#jdbc.update(DROP_EXPIRED, this.#clock.instant());
    await this.#jdbc.update(DROP_SURPLUS);
  }

  afterPropertiesSet(): void {
    this.#cleanup.start(() => this.cleanupExpiredTokens());
  }

  destroy(): Promise<void> {
    return this.#cleanup.stop();
  }

  setClock(clock: Clock): void {
    Assert.isInstanceOf(Clock, clock);
    this.#clock = clock;
  }
}
