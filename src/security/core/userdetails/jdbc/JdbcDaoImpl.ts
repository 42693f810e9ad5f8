import type { MessageSource } from '../../../../context/MessageSource.js';
import { MessageSourceAware } from '../../../../context/MessageSourceAware.js';
import { MessageSourceAccessor } from '../../../../context/support/MessageSourceAccessor.js';
import { JdbcDaoSupport } from '../../../../jdbc/core/support/JdbcDaoSupport.js';
import { requireSql } from '../../../../jdbc/internal/sqlText.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { GrantedAuthority } from '../../GrantedAuthority.js';
import { distinctAuthorities } from '../../internal/authorityLists.js';
import { SpringSecurityMessageSource } from '../../SpringSecurityMessageSource.js';
import { User } from '../User.js';
import type { UserDetails } from '../UserDetails.js';
import { UserDetailsService } from '../UserDetailsService.js';
import { UsernameNotFoundException } from '../UsernameNotFoundException.js';
import { queryAuthorities, userFromRow } from './internal/userRows.js';

/** Reads users from the tables `users` and `authorities`, or by queries of your own. A user with no authorities counts as unknown. */
@Implements(UserDetailsService, MessageSourceAware)
export class JdbcDaoImpl extends JdbcDaoSupport implements UserDetailsService, MessageSourceAware {
  /** Names the built-in schema in `spring.sql.init.schema-locations`. */
  static readonly DEFAULT_USER_SCHEMA_DDL_LOCATION = 'org/springframework/security/core/userdetails/jdbc/users.ddl';
  static readonly DEF_USERS_BY_USERNAME_QUERY = 'select username,password,enabled from users where username = ?';
  static readonly DEF_AUTHORITIES_BY_USERNAME_QUERY = 'select username,authority from authorities where username = ?';
  static readonly DEF_GROUP_AUTHORITIES_BY_USERNAME_QUERY =
    'select g.id, g.group_name, ga.authority from groups g, group_members gm, group_authorities ga where gm.username = ? and g.id = ga.group_id and g.id = gm.group_id';

  protected messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();
  #usersQuery: string = JdbcDaoImpl.DEF_USERS_BY_USERNAME_QUERY;
  #authoritiesQuery: string = JdbcDaoImpl.DEF_AUTHORITIES_BY_USERNAME_QUERY;
  #groupAuthoritiesQuery: string = JdbcDaoImpl.DEF_GROUP_AUTHORITIES_BY_USERNAME_QUERY;
  #rolePrefix = '';
  #usernameBasedPrimaryKey = true;
  #enableAuthorities = true;
  #enableGroups = false;

  async loadUserByUsername(username: string): Promise<UserDetails> {
    // No text column can hold NUL, and asking for one is an error in PostgreSQL.
    const [user] = username.includes('\0') ? [] : await this.loadUsersByUsername(username);
    if (!user)
      throw new UsernameNotFoundException(this.messages.getMessage('JdbcDaoImpl.notFound', [username], 'No user has that name'));
    const authorities = distinctAuthorities([
      ...(this.#enableAuthorities ? await this.loadUserAuthorities(user.getUsername()) : []),
      ...(this.#enableGroups ? await this.loadGroupAuthorities(user.getUsername()) : []),
    ]);
    await this.addCustomAuthorities(user.getUsername(), authorities);
    if (authorities.length > 0) return this.createUserDetails(username, user, authorities);
    this.logger.debug(() => `The user ${JSON.stringify(user.getUsername())} has no authorities, and so counts as unknown`);
    throw new UsernameNotFoundException(
      this.messages.getMessage('JdbcDaoImpl.noAuthority', [username], 'That user has no authorities'),
    );
  }

  /** Only the first is used. */
  protected loadUsersByUsername(username: string): Promise<UserDetails[]> {
    return this.getJdbcTemplate().query(this.#usersQuery, (row) => userFromRow(row).build(), username);
  }

  protected loadUserAuthorities(username: string): Promise<GrantedAuthority[]> {
    return queryAuthorities(this.getJdbcTemplate(), this.#authoritiesQuery, username, 2, this.#rolePrefix);
  }

  protected loadGroupAuthorities(username: string): Promise<GrantedAuthority[]> {
    return queryAuthorities(this.getJdbcTemplate(), this.#groupAuthoritiesQuery, username, 3, this.getRolePrefix());
  }

  /** Lets a subclass push more onto the array. */
  protected addCustomAuthorities(_username: string, _authorities: GrantedAuthority[]): Awaitable<void> {}

  /** The user that is given out. `username` is the name that was asked for. */
  protected createUserDetails(
    username: string,
    userFromUserQuery: UserDetails,
    combinedAuthorities: GrantedAuthority[],
  ): Awaitable<UserDetails> {
    return User.withUserDetails(userFromUserQuery)
      .username(this.#usernameBasedPrimaryKey ? userFromUserQuery.getUsername() : username)
      .authorities(combinedAuthorities)
      .build();
  }

  protected override initDao(): Awaitable<void> {
    Assert.isTrue(
      this.#enableAuthorities || this.#enableGroups,
      'With authorities and groups both off, nobody can log in. Enable one.',
    );
  }

  protected getMessages(): MessageSourceAccessor {
    return this.messages;
  }

  setMessageSource(messageSource: MessageSource): void {
    this.messages = new MessageSourceAccessor(messageSource);
  }

  getUsersByUsernameQuery(): string {
    return this.#usersQuery;
  }

  /** Takes the name, and gives the name, the password and whether the user is enabled, in that order. */
  setUsersByUsernameQuery(query: string): void {
    this.#usersQuery = requireSql(query);
  }

  protected getAuthoritiesByUsernameQuery(): string {
    return this.#authoritiesQuery;
  }

  /** Takes the first column of the user's row, and gives an authority in the second column of each row. */
  setAuthoritiesByUsernameQuery(query: string): void {
    this.#authoritiesQuery = requireSql(query);
  }

  /** Takes the first column of the user's row, and gives an authority in the third column of each row. */
  setGroupAuthoritiesByUsernameQuery(query: string): void {
    this.#groupAuthoritiesQuery = requireSql(query);
  }

  protected getRolePrefix(): string {
    return this.#rolePrefix;
  }

  /** Put before each authority that is read. Empty by default. */
  setRolePrefix(rolePrefix: string): void {
    Assert.notNull(rolePrefix, 'A role prefix is required; pass "" for none');
    this.#rolePrefix = rolePrefix;
  }

  protected isUsernameBasedPrimaryKey(): boolean {
    return this.#usernameBasedPrimaryKey;
  }

  /** With false, the first column of the user's row is a key, and the user keeps the name that was asked for. */
  @Takes(Boolean)
  setUsernameBasedPrimaryKey(usernameBasedPrimaryKey: boolean): void {
    this.#usernameBasedPrimaryKey = usernameBasedPrimaryKey;
  }

  protected getEnableAuthorities(): boolean {
    return this.#enableAuthorities;
  }

  /** Whether a user's own authorities are read. True by default. */
  @Takes(Boolean)
  setEnableAuthorities(enableAuthorities: boolean): void {
    this.#enableAuthorities = enableAuthorities;
  }

  protected getEnableGroups(): boolean {
    return this.#enableGroups;
  }

  /** Whether the authorities of a user's groups are read. False by default. */
  @Takes(Boolean)
  setEnableGroups(enableGroups: boolean): void {
    this.#enableGroups = enableGroups;
  }
}
