import type { JdbcTemplate } from '../../../../../jdbc/core/JdbcTemplate.js';
import type { ResultSet } from '../../../../../jdbc/ResultSet.js';
import { SimpleGrantedAuthority } from '../../../authority/SimpleGrantedAuthority.js';
import type { GrantedAuthority } from '../../../GrantedAuthority.js';
import { User } from '../../User.js';

/** The authority in one column of each row. A null, as an outer join gives for a user with none, is left out. */
export async function queryAuthorities(
  jdbc: JdbcTemplate,
  sql: string,
  name: string,
  column: number,
  prefix: string,
): Promise<GrantedAuthority[]> {
  const texts = await jdbc.query(sql, (row) => row.getString(column), name);
  return texts.flatMap((text) => (text === null ? [] : [new SimpleGrantedAuthority(prefix + text)]));
}

/** From the first three columns: name, password, enabled. */
export function userFromRow(row: ResultSet): User.UserBuilder {
  return User.withUsername(row.getString(1) ?? '')
    .password(row.getString(2))
    .disabled(!row.getBoolean(3));
}
