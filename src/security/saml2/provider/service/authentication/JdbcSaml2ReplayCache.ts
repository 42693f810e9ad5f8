import { JdbcOperations } from '../../../../../jdbc/core/JdbcOperations.js';
import { Assert } from '../../../../../lang/Assert.js';
import { Implements } from '../../../../../lang/Implements.js';
import { Saml2ReplayCache } from './Saml2ReplayCache.js';

const INSERT =
  'insert into saml2_used_assertions (assertion_key, expires_at) values (?, ?) on conflict (assertion_key) do nothing';
const DROP_EXPIRED = 'delete from saml2_used_assertions where expires_at < ?';
/** Rows outlive their time by this much, since the clocks of a cluster differ. */
const GRACE_MILLIS = 10 * 60_000;

/** Keeps used assertions in the table `saml2_used_assertions`. Each login removes the rows that have expired. */
@Implements(Saml2ReplayCache)
export class JdbcSaml2ReplayCache implements Saml2ReplayCache {
  readonly #jdbc: JdbcOperations;

  constructor(jdbcOperations: JdbcOperations) {
    Assert.isInstanceOf(JdbcOperations, jdbcOperations, 'JdbcSaml2ReplayCache takes a JdbcTemplate');
    this.#jdbc = jdbcOperations;
  }

  async markUsed(key: string, until: Date): Promise<boolean> {
    await this.#jdbc.update(DROP_EXPIRED, new Date(Date.now() - GRACE_MILLIS));
    return (await this.#jdbc.update(INSERT, key, until)) === 1;
  }
}
