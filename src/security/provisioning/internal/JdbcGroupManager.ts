import type { JdbcTemplate } from '../../../jdbc/core/JdbcTemplate.js';
import { EmptyResultDataAccessException, IncorrectResultSizeDataAccessException } from '../../../jdbc/DataAccessExceptions.js';
import { requireSql } from '../../../jdbc/internal/sqlText.js';
import { TransactionTemplate } from '../../../jdbc/TransactionTemplate.js';
import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import type { GrantedAuthority } from '../../core/GrantedAuthority.js';
import { copyAuthorities } from '../../core/internal/authorityLists.js';
import { queryAuthorities } from '../../core/userdetails/jdbc/internal/userRows.js';
import { JdbcDaoImpl } from '../../core/userdetails/jdbc/JdbcDaoImpl.js';
import { UserCache } from '../../core/userdetails/UserCache.js';
import { GroupManager } from '../GroupManager.js';

/** The half of JdbcUserDetailsManager that manages groups. */
@Implements(GroupManager)
export abstract class JdbcGroupManager extends JdbcDaoImpl implements GroupManager {
  static readonly DEF_FIND_GROUPS_SQL = 'select group_name from groups';
  static readonly DEF_FIND_USERS_IN_GROUP_SQL =
    'select username from group_members gm, groups g where gm.group_id = g.id and g.group_name = ?';
  static readonly DEF_INSERT_GROUP_SQL = 'insert into groups (group_name) values (?)';
  static readonly DEF_FIND_GROUP_ID_SQL = 'select id from groups where group_name = ?';
  static readonly DEF_INSERT_GROUP_AUTHORITY_SQL = 'insert into group_authorities (group_id, authority) values (?,?)';
  static readonly DEF_DELETE_GROUP_SQL = 'delete from groups where id = ?';
  static readonly DEF_DELETE_GROUP_AUTHORITIES_SQL = 'delete from group_authorities where group_id = ?';
  static readonly DEF_DELETE_GROUP_MEMBERS_SQL = 'delete from group_members where group_id = ?';
  static readonly DEF_RENAME_GROUP_SQL = 'update groups set group_name = ? where group_name = ?';
  static readonly DEF_INSERT_GROUP_MEMBER_SQL = 'insert into group_members (group_id, username) values (?,?)';
  static readonly DEF_DELETE_GROUP_MEMBER_SQL = 'delete from group_members where group_id = ? and username = ?';
  static readonly DEF_GROUP_AUTHORITIES_QUERY_SQL =
    'select g.id, g.group_name, ga.authority from groups g, group_authorities ga where g.group_name = ? and g.id = ga.group_id ';
  static readonly DEF_DELETE_GROUP_AUTHORITY_SQL = 'delete from group_authorities where group_id = ? and authority = ?';

  #findAllGroupsSql: string = JdbcGroupManager.DEF_FIND_GROUPS_SQL;
  #findUsersInGroupSql: string = JdbcGroupManager.DEF_FIND_USERS_IN_GROUP_SQL;
  #insertGroupSql: string = JdbcGroupManager.DEF_INSERT_GROUP_SQL;
  #findGroupIdSql: string = JdbcGroupManager.DEF_FIND_GROUP_ID_SQL;
  #insertGroupAuthoritySql: string = JdbcGroupManager.DEF_INSERT_GROUP_AUTHORITY_SQL;
  #deleteGroupSql: string = JdbcGroupManager.DEF_DELETE_GROUP_SQL;
  #deleteGroupAuthoritiesSql: string = JdbcGroupManager.DEF_DELETE_GROUP_AUTHORITIES_SQL;
  #deleteGroupMembersSql: string = JdbcGroupManager.DEF_DELETE_GROUP_MEMBERS_SQL;
  #renameGroupSql: string = JdbcGroupManager.DEF_RENAME_GROUP_SQL;
  #insertGroupMemberSql: string = JdbcGroupManager.DEF_INSERT_GROUP_MEMBER_SQL;
  #deleteGroupMemberSql: string = JdbcGroupManager.DEF_DELETE_GROUP_MEMBER_SQL;
  #groupAuthoritiesSql: string = JdbcGroupManager.DEF_GROUP_AUTHORITIES_QUERY_SQL;
  #deleteGroupAuthoritySql: string = JdbcGroupManager.DEF_DELETE_GROUP_AUTHORITY_SQL;
  #userCache: UserCache | null = null;

  findAllGroups(): Promise<string[]> {
    return this.#names(this.#findAllGroupsSql);
  }

  async findUsersInGroup(groupName: string): Promise<string[]> {
    return this.#names(this.#findUsersInGroupSql, named(groupName));
  }

  async createGroup(groupName: string, authorities: Iterable<GrantedAuthority>): Promise<void> {
    const texts = textsOfAuthorities(authorities);
    await this.atomically(async (jdbc) => {
      await jdbc.update(this.#insertGroupSql, named(groupName));
      const id = await this.#idOf(groupName);
      for (const text of texts) await jdbc.update(this.#insertGroupAuthoritySql, id, text);
    });
  }

  async deleteGroup(groupName: string): Promise<void> {
    await this.#changeGroup(groupName, async (jdbc, id) => {
      for (const sql of [this.#deleteGroupMembersSql, this.#deleteGroupAuthoritiesSql, this.#deleteGroupSql])
        await jdbc.update(sql, id);
    });
  }

  async renameGroup(oldName: string, newName: string): Promise<void> {
    await this.getJdbcTemplate().update(this.#renameGroupSql, named(newName), named(oldName));
  }

  addUserToGroup(username: string, groupName: string): Promise<void> {
    return this.#changeMember(this.#insertGroupMemberSql, username, groupName);
  }

  removeUserFromGroup(username: string, groupName: string): Promise<void> {
    return this.#changeMember(this.#deleteGroupMemberSql, username, groupName);
  }

  async findGroupAuthorities(groupName: string): Promise<GrantedAuthority[]> {
    return queryAuthorities(this.getJdbcTemplate(), this.#groupAuthoritiesSql, named(groupName), 3, this.getRolePrefix());
  }

  addGroupAuthority(groupName: string, authority: GrantedAuthority): Promise<void> {
    return this.#changeGroup(groupName, (jdbc, id) =>
      jdbc.update(this.#insertGroupAuthoritySql, id, ...textsOfAuthorities([authority])),
    );
  }

  removeGroupAuthority(groupName: string, authority: GrantedAuthority): Promise<void> {
    return this.#changeGroup(groupName, (jdbc, id) =>
      jdbc.update(this.#deleteGroupAuthoritySql, id, ...textsOfAuthorities([authority])),
    );
  }

  /** The cache that providers read, so that a user who is changed here is removed from it. */
  setUserCache(userCache: UserCache): void {
    Assert.isInstanceOf(UserCache, userCache);
    this.#userCache = userCache;
  }

  setFindAllGroupsSql(sql: string): void {
    this.#findAllGroupsSql = requireSql(sql);
  }

  setFindUsersInGroupSql(sql: string): void {
    this.#findUsersInGroupSql = requireSql(sql);
  }

  setInsertGroupSql(sql: string): void {
    this.#insertGroupSql = requireSql(sql);
  }

  setFindGroupIdSql(sql: string): void {
    this.#findGroupIdSql = requireSql(sql);
  }

  setInsertGroupAuthoritySql(sql: string): void {
    this.#insertGroupAuthoritySql = requireSql(sql);
  }

  setDeleteGroupSql(sql: string): void {
    this.#deleteGroupSql = requireSql(sql);
  }

  setDeleteGroupAuthoritiesSql(sql: string): void {
    this.#deleteGroupAuthoritiesSql = requireSql(sql);
  }

  setDeleteGroupMembersSql(sql: string): void {
    this.#deleteGroupMembersSql = requireSql(sql);
  }

  setRenameGroupSql(sql: string): void {
    this.#renameGroupSql = requireSql(sql);
  }

  setInsertGroupMemberSql(sql: string): void {
    this.#insertGroupMemberSql = requireSql(sql);
  }

  setDeleteGroupMemberSql(sql: string): void {
    this.#deleteGroupMemberSql = requireSql(sql);
  }

  setGroupAuthoritiesSql(sql: string): void {
    this.#groupAuthoritiesSql = requireSql(sql);
  }

  setDeleteGroupAuthoritySql(sql: string): void {
    this.#deleteGroupAuthoritySql = requireSql(sql);
  }

  /** @internal Runs the statements in one transaction. */
  protected atomically<T>(action: (jdbc: JdbcTemplate) => Promise<T>): Promise<T> {
    const jdbc = this.getJdbcTemplate();
    return new TransactionTemplate(jdbc.getDataSource()).execute(() => action(jdbc));
  }

  /** @internal */
  protected async evictCachedUser(username: string): Promise<void> {
    await this.#userCache?.removeUserFromCache(username);
  }

  async #names(sql: string, ...args: string[]): Promise<string[]> {
    return (await this.getJdbcTemplate().queryForList(sql, String, ...args)).filter((name) => name !== null);
  }

  async #idOf(groupName: string): Promise<unknown> {
    const ids = await this.getJdbcTemplate().query(this.#findGroupIdSql, (row) => row.getObject(1), named(groupName));
    if (ids.length === 1) return ids[0];
    const message = `${ids.length} groups are named ${JSON.stringify(groupName)}, where there must be exactly one`;
    throw ids.length === 0
      ? new EmptyResultDataAccessException(message, 1)
      : new IncorrectResultSizeDataAccessException(message, 1, ids.length);
  }

  async #changeMember(sql: string, username: string, groupName: string): Promise<void> {
    Assert.hasText(username, 'A username is required');
    await this.getJdbcTemplate().update(sql, await this.#idOf(groupName), username);
    await this.evictCachedUser(username);
  }

  /** Cached members would keep the group's old authorities, so they are evicted. */
  async #changeGroup(groupName: string, change: (jdbc: JdbcTemplate, id: unknown) => Promise<unknown>): Promise<void> {
    const members = this.#userCache ? await this.#names(this.#findUsersInGroupSql, named(groupName)) : [];
    await this.atomically(async (jdbc) => change(jdbc, await this.#idOf(groupName)));
    for (const member of members) await this.evictCachedUser(member);
  }
}

function named(groupName: string): string {
  Assert.hasText(groupName, 'A group name is required');
  return groupName;
}

export function textsOfAuthorities(authorities: Iterable<GrantedAuthority>): string[] {
  return copyAuthorities(authorities).map((authority) => {
    const text = authority.getAuthority();
    Assert.hasText(text, 'Only an authority that has text can be stored');
    return text;
  });
}
