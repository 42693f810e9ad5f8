import type { DataSource } from '../../../../../../jdbc/DataSource.js';
import { prepareDatabase } from '../../../../../../jdbc/internal/connections.js';
import { runScript } from '../../../../../../jdbc/internal/scripts.js';
import { Assert } from '../../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../../lang/Awaitable.js';
import { USER_SCHEMA } from '../../../../../core/userdetails/jdbc/internal/userSchema.js';
import type { UserCache } from '../../../../../core/userdetails/UserCache.js';
import { JdbcUserDetailsManager } from '../../../../../provisioning/JdbcUserDetailsManager.js';
import type { ProviderManagerBuilder } from '../../ProviderManagerBuilder.js';
import { UserDetailsManagerConfigurer } from './UserDetailsManagerConfigurer.js';

/** Reads users from a database. Tables and users that it is told to create exist before start-up ends. */
export class JdbcUserDetailsManagerConfigurer<B extends ProviderManagerBuilder> extends UserDetailsManagerConfigurer<
  B,
  JdbcUserDetailsManager
> {
  #createTables = false;

  constructor(manager: JdbcUserDetailsManager = new JdbcUserDetailsManager()) {
    super(manager);
  }

  dataSource(dataSource: DataSource): this {
    this.getUserDetailsService().setDataSource(dataSource);
    return this;
  }

  /** Takes the name, and gives the name, the password and whether the user is enabled. */
  usersByUsernameQuery(query: string): this {
    this.getUserDetailsService().setUsersByUsernameQuery(query);
    return this;
  }

  /** Takes the name, and gives the name and an authority in each row. */
  authoritiesByUsernameQuery(query: string): this {
    this.getUserDetailsService().setAuthoritiesByUsernameQuery(query);
    return this;
  }

  /** Turns groups on. The query takes the name, and gives a group's id, its name and an authority in each row. */
  groupAuthoritiesByUsername(query: string): this {
    this.getUserDetailsService().setEnableGroups(true);
    this.getUserDetailsService().setGroupAuthoritiesByUsernameQuery(query);
    return this;
  }

  rolePrefix(rolePrefix: string): this {
    this.getUserDetailsService().setRolePrefix(rolePrefix);
    return this;
  }

  userCache(userCache: UserCache): this {
    this.getUserDetailsService().setUserCache(userCache);
    return this;
  }

  /** Creates the tables `users` and `authorities`, which must not exist yet. */
  withDefaultSchema(): this {
    this.#createTables = true;
    return this;
  }

  protected override initUserDetailsService(): Awaitable<void> {
    const dataSource = this.getUserDetailsService().getDataSource();
    Assert.state(dataSource !== null, 'jdbcAuthentication() has no database. Call dataSource() on it.');
    return prepareDatabase(dataSource, async () => {
      if (this.#createTables) await runScript(dataSource, 'the default user schema', USER_SCHEMA);
      await super.initUserDetailsService();
    });
  }
}
