import { JdbcDaoSupport } from '../../../../jdbc/core/support/JdbcDaoSupport.js';
import type { ResultSet } from '../../../../jdbc/ResultSet.js';
import { Implements } from '../../../../lang/Implements.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import { PersistentRememberMeToken } from './PersistentRememberMeToken.js';
import { PersistentTokenRepository } from './PersistentTokenRepository.js';

const REPLACE_TOKEN_SQL = 'update persistent_logins set token = ?, last_used = ? where series = ? and token = ?';

/** Keeps tokens in Spring's `persistent_logins` table. Several processes may share it: a token is still used only once. */
@Implements(PersistentTokenRepository)
export class JdbcTokenRepositoryImpl extends JdbcDaoSupport implements PersistentTokenRepository {
  static readonly CREATE_TABLE_SQL =
    'create table persistent_logins (username varchar(64) not null, series varchar(64) primary key, token varchar(64) not null, last_used timestamp not null)';
  static readonly DEF_TOKEN_BY_SERIES_SQL = 'select username,series,token,last_used from persistent_logins where series = ?';
  static readonly DEF_INSERT_TOKEN_SQL = 'insert into persistent_logins (username, series, token, last_used) values(?,?,?,?)';
  static readonly DEF_UPDATE_TOKEN_SQL = 'update persistent_logins set token = ?, last_used = ? where series = ?';
  static readonly DEF_REMOVE_USER_TOKENS_SQL = 'delete from persistent_logins where username = ?';

  #createTableOnStartup = false;

  async createNewToken(token: PersistentRememberMeToken): Promise<void> {
    const values = [token.getUsername(), token.getSeries(), token.getTokenValue(), token.getDate()];
    await this.getJdbcTemplate().update(JdbcTokenRepositoryImpl.DEF_INSERT_TOKEN_SQL, ...values);
  }

  async updateToken(series: string, tokenValue: string, lastUsed: Date): Promise<void> {
    await this.getJdbcTemplate().update(JdbcTokenRepositoryImpl.DEF_UPDATE_TOKEN_SQL, tokenValue, lastUsed, series);
  }

  /** A subclass that overrides `updateToken` or `getTokenForSeries` may store tokens otherwise, so it gets `updateToken`. */
  async replaceToken(expectedValue: string, next: PersistentRememberMeToken): Promise<boolean> {
    const own = JdbcTokenRepositoryImpl.prototype;
    if (this.updateToken !== own.updateToken || this.getTokenForSeries !== own.getTokenForSeries) {
      await this.updateToken(next.getSeries(), next.getTokenValue(), next.getDate());
      return true;
    }
    return (
      (await this.getJdbcTemplate().update(
        REPLACE_TOKEN_SQL,
        next.getTokenValue(),
        next.getDate(),
        next.getSeries(),
        expectedValue,
      )) > 0
    );
  }

  /** A database that is down is an error, not an unknown series: the browser keeps its cookie. */
  async getTokenForSeries(series: string): Promise<PersistentRememberMeToken | null> {
    // No column can hold NUL, and PostgreSQL refuses even to compare with it.
    if (series.includes('\0')) return null;
    const tokens = await this.getJdbcTemplate().query(JdbcTokenRepositoryImpl.DEF_TOKEN_BY_SERIES_SQL, tokenOf, series);
    if (tokens.length > 1)
      this.logger.error('Several remember-me tokens share a series, so none is used. Make series the primary key.');
    return tokens.length === 1 ? (tokens[0] ?? null) : null;
  }

  async removeUserTokens(username: string): Promise<void> {
    await this.getJdbcTemplate().update(JdbcTokenRepositoryImpl.DEF_REMOVE_USER_TOKENS_SQL, username);
  }

  /** Has `afterPropertiesSet` create the table, which fails if it exists. False by default. */
  @Takes(Boolean)
  setCreateTableOnStartup(createTableOnStartup: boolean): void {
    this.#createTableOnStartup = createTableOnStartup;
  }

  protected override async initDao(): Promise<void> {
    if (this.#createTableOnStartup) await this.getJdbcTemplate().execute(JdbcTokenRepositoryImpl.CREATE_TABLE_SQL);
  }
}

function tokenOf(row: ResultSet): PersistentRememberMeToken | null {
  const [username, series, token, lastUsed] = [row.getString(1), row.getString(2), row.getString(3), row.getTimestamp(4)];
  return username && series && token && lastUsed ? new PersistentRememberMeToken(username, series, token, lastUsed) : null;
}
