import type { JdbcTemplate } from '../../jdbc/core/JdbcTemplate.js';
import { IncorrectResultSizeDataAccessException } from '../../jdbc/DataAccessExceptions.js';
import type { DataSource } from '../../jdbc/DataSource.js';
import { numberPlaceholders, requireSql } from '../../jdbc/internal/sqlText.js';
import type { ResultSet } from '../../jdbc/ResultSet.js';
import { Assert } from '../../lang/Assert.js';
import type { Lambda } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { Takes } from '../../lang/internal/Takes.js';
import { AuthenticationManager } from '../authentication/AuthenticationManager.js';
import { UsernamePasswordAuthenticationToken } from '../authentication/UsernamePasswordAuthenticationToken.js';
import type { Authentication } from '../core/Authentication.js';
import { SecurityContextHolder } from '../core/context/SecurityContextHolder.js';
import { SecurityContextHolderStrategy } from '../core/context/SecurityContextHolderStrategy.js';
import { accountFlag } from '../core/userdetails/internal/accountFlag.js';
import { userFromRow } from '../core/userdetails/jdbc/internal/userRows.js';
import { User } from '../core/userdetails/User.js';
import { UserDetails } from '../core/userdetails/UserDetails.js';
import { UserDetailsPasswordService } from '../core/userdetails/UserDetailsPasswordService.js';
import { confirmCurrentUser, requireStorable } from './internal/confirmCurrentUser.js';
import { JdbcGroupManager, textsOfAuthorities } from './internal/JdbcGroupManager.js';
import { UserDetailsManager } from './UserDetailsManager.js';

/**
 * Creates and changes users and groups in a database. Each change is one transaction.
 * A users query with more than three columns also reads `acc_locked`, then `acc_expired`, then `creds_expired`.
 */
@Implements(UserDetailsManager, UserDetailsPasswordService)
export class JdbcUserDetailsManager extends JdbcGroupManager implements UserDetailsManager, UserDetailsPasswordService {
  static readonly DEF_CREATE_USER_SQL = 'insert into users (username, password, enabled) values (?,?,?)';
  static readonly DEF_DELETE_USER_SQL = 'delete from users where username = ?';
  static readonly DEF_UPDATE_USER_SQL = 'update users set password = ?, enabled = ? where username = ?';
  static readonly DEF_INSERT_AUTHORITY_SQL = 'insert into authorities (username, authority) values (?,?)';
  static readonly DEF_DELETE_USER_AUTHORITIES_SQL = 'delete from authorities where username = ?';
  static readonly DEF_USER_EXISTS_SQL = 'select count(*) from users where username = ?';
  static readonly DEF_CHANGE_PASSWORD_SQL = 'update users set password = ? where username = ?';

  #createUserSql: string = JdbcUserDetailsManager.DEF_CREATE_USER_SQL;
  #deleteUserSql: string = JdbcUserDetailsManager.DEF_DELETE_USER_SQL;
  #updateUserSql: string = JdbcUserDetailsManager.DEF_UPDATE_USER_SQL;
  #createAuthoritySql: string = JdbcUserDetailsManager.DEF_INSERT_AUTHORITY_SQL;
  #deleteUserAuthoritiesSql: string = JdbcUserDetailsManager.DEF_DELETE_USER_AUTHORITIES_SQL;
  #userExistsSql: string = JdbcUserDetailsManager.DEF_USER_EXISTS_SQL;
  #changePasswordSql: string = JdbcUserDetailsManager.DEF_CHANGE_PASSWORD_SQL;
  #strategy: SecurityContextHolderStrategy = SecurityContextHolder.getContextHolderStrategy();
  #authenticationManager: AuthenticationManager | null = null;
  #enableUpdatePassword = false;

  constructor(dataSource?: DataSource) {
    super();
    if (dataSource !== undefined) super.setDataSource(dataSource);
  }

  protected override loadUsersByUsername(username: string): Promise<UserDetails[]> {
    const toUser = (row: ResultSet): UserDetails => {
      const user = userFromRow(row);
      if (row.getMetaData().getColumnCount() <= 3) return user.build();
      return user
        .accountLocked(row.getBoolean(4))
        .accountExpired(row.getBoolean(5))
        .credentialsExpired(row.getBoolean(6))
        .build();
    };
    return this.getJdbcTemplate().query(this.getUsersByUsernameQuery(), toUser, username);
  }

  async createUser(user: UserDetails): Promise<void> {
    const authorities = validAuthoritiesOf(user);
    await this.atomically(async (jdbc) => {
      await jdbc.update(this.#createUserSql, user.getUsername(), ...columnsOf(user, this.#createUserSql));
      await this.#insertAuthorities(jdbc, user.getUsername(), authorities);
    });
  }

  /** Replaces the user's row and own authorities. */
  async updateUser(user: UserDetails): Promise<void> {
    const authorities = validAuthoritiesOf(user);
    await this.atomically(async (jdbc) => {
      await this.#updateRow(user);
      if (this.getEnableAuthorities()) await jdbc.update(this.#deleteUserAuthoritiesSql, user.getUsername());
      await this.#insertAuthorities(jdbc, user.getUsername(), authorities);
    });
    await this.evictCachedUser(user.getUsername());
  }

  /** As in Spring, the user's group memberships stay. */
  async deleteUser(username: string): Promise<void> {
    await this.atomically(async (jdbc) => {
      if (this.getEnableAuthorities()) await jdbc.update(this.#deleteUserAuthoritiesSql, username);
      await jdbc.update(this.#deleteUserSql, username);
    });
    await this.evictCachedUser(username);
  }

  /** The old password is checked only if there is an authentication manager. The request goes on with a fresh Authentication. */
  async changePassword(oldPassword: string | null, newPassword: string | null): Promise<void> {
    const password = requireStorable(newPassword);
    const current = await confirmCurrentUser(this.#strategy, this.#authenticationManager, oldPassword, this.logger);
    await this.getJdbcTemplate().update(this.#changePasswordSql, password, current.getName());
    await this.evictCachedUser(current.getName());
    const context = this.#strategy.createEmptyContext();
    context.setAuthentication(await this.createNewAuthentication(current, password));
    this.#strategy.setContext(context);
  }

  protected async createNewAuthentication(currentAuth: Authentication, _newPassword: string | null): Promise<Authentication> {
    const user = await this.loadUserByUsername(currentAuth.getName());
    const authentication = UsernamePasswordAuthenticationToken.authenticated(user, null, user.getAuthorities());
    authentication.setDetails(currentAuth.getDetails());
    return authentication;
  }

  async userExists(username: string): Promise<boolean> {
    if (username.includes('\0')) return false;
    // Spring's statement was once a plain select and is now a count; applications have overridden it in both ways.
    const rows = await this.getJdbcTemplate().query(this.#userExistsSql, (row) => row.getObject(1), username);
    const count = rows.length === 1 && typeof rows[0] === 'number' ? rows[0] : rows.filter((value) => value !== false).length;
    if (count <= 1) return count === 1;
    throw new IncorrectResultSizeDataAccessException(
      `${count} users share one name. Make the name unique in the table.`,
      1,
      count,
    );
  }

  /** Does nothing unless `setEnableUpdatePassword(true)` was called. It writes the user's row, and leaves the authorities alone. */
  async updatePassword(user: UserDetails, newPassword: string | null): Promise<UserDetails> {
    if (!this.#enableUpdatePassword) return user;
    const updated = User.withUserDetails(user).password(newPassword).build();
    // The narrower statement cannot undo a change made during the login; but a table of the application's own may have only the wider.
    const onlyUpdateIsCustom =
      this.#changePasswordSql === JdbcUserDetailsManager.DEF_CHANGE_PASSWORD_SQL &&
      this.#updateUserSql !== JdbcUserDetailsManager.DEF_UPDATE_USER_SQL;
    if (onlyUpdateIsCustom) await this.#updateRow(updated);
    else await this.getJdbcTemplate().update(this.#changePasswordSql, newPassword, user.getUsername());
    await this.evictCachedUser(user.getUsername());
    return updated;
  }

  /** Whether a weak hash is replaced at login. False by default, since the column may be too short for the new one. */
  @Takes(Boolean)
  setEnableUpdatePassword(enableUpdatePassword: boolean): void {
    this.#enableUpdatePassword = enableUpdatePassword;
  }

  setSecurityContextHolderStrategy(securityContextHolderStrategy: SecurityContextHolderStrategy): void {
    Assert.isInstanceOf(SecurityContextHolderStrategy, securityContextHolderStrategy);
    this.#strategy = securityContextHolderStrategy;
  }

  /** Has `changePassword` check the old password. */
  setAuthenticationManager(authenticationManager: Lambda<AuthenticationManager, 'authenticate'>): void {
    this.#authenticationManager = AuthenticationManager.of(authenticationManager);
  }

  /** Takes the name, the password and enabled; with six placeholders, also locked, expired and credentials expired. */
  setCreateUserSql(sql: string): void {
    this.#createUserSql = requireSql(sql);
  }

  setDeleteUserSql(sql: string): void {
    this.#deleteUserSql = requireSql(sql);
  }

  /** Takes the same values as the statement that creates a user, but with the name last. */
  setUpdateUserSql(sql: string): void {
    this.#updateUserSql = requireSql(sql);
  }

  setCreateAuthoritySql(sql: string): void {
    this.#createAuthoritySql = requireSql(sql);
  }

  setDeleteUserAuthoritiesSql(sql: string): void {
    this.#deleteUserAuthoritiesSql = requireSql(sql);
  }

  /** Gives a count, or else the name in a row for each such user. */
  setUserExistsSql(sql: string): void {
    this.#userExistsSql = requireSql(sql);
  }

  setChangePasswordSql(sql: string): void {
    this.#changePasswordSql = requireSql(sql);
  }

  #updateRow(user: UserDetails): Promise<number> {
    return this.getJdbcTemplate().update(this.#updateUserSql, ...columnsOf(user, this.#updateUserSql), user.getUsername());
  }

  async #insertAuthorities(jdbc: JdbcTemplate, username: string, authorities: readonly string[]): Promise<void> {
    if (!this.getEnableAuthorities()) return;
    for (const authority of authorities) await jdbc.update(this.#createAuthoritySql, username, authority);
  }
}

function validAuthoritiesOf(user: UserDetails): string[] {
  Assert.isInstanceOf(UserDetails, user, 'A user must be a UserDetails; a builder needs its build()');
  Assert.hasText(user.getUsername(), 'A user needs a username');
  return textsOfAuthorities(user.getAuthorities());
}

/** What the statement takes besides the name. */
function columnsOf(user: UserDetails, sql: string): unknown[] {
  const basic = [user.getPassword(), accountFlag(user, 'isEnabled')];
  if (numberPlaceholders(sql).count <= 3) return basic;
  const checks = ['isAccountNonLocked', 'isAccountNonExpired', 'isCredentialsNonExpired'] as const;
  return [...basic, ...checks.map((check) => !accountFlag(user, check))];
}
