import { Assert } from '../../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../../lang/Awaitable.js';
import type { Supplier } from '../../../../../../lang/Functions.js';
import { inTurn } from '../../../../../../lang/internal/awaitables.js';
import { User } from '../../../../../core/userdetails/User.js';
import { UserDetails } from '../../../../../core/userdetails/UserDetails.js';
import type { UserDetailsManager } from '../../../../../provisioning/UserDetailsManager.js';
import type { ProviderManagerBuilder } from '../../ProviderManagerBuilder.js';
import { UserDetailsServiceConfigurer } from '../userdetails/UserDetailsServiceConfigurer.js';

/** Creates the listed users in a UserDetailsManager. */
export class UserDetailsManagerConfigurer<
  B extends ProviderManagerBuilder,
  U extends UserDetailsManager = UserDetailsManager,
> extends UserDetailsServiceConfigurer<B, U> {
  readonly #users: Supplier<UserDetails>[] = [];

  protected constructor(userDetailsManager: U) {
    super(userDetailsManager);
  }

  /** Given a name, it starts describing that user; `and()` comes back here. */
  withUser(username: string): UserDetailsManagerConfigurer.UserDetailsBuilder<this>;
  withUser(user: UserDetails | User.UserBuilder): this;
  withUser(user: string | UserDetails | User.UserBuilder): this | UserDetailsManagerConfigurer.UserDetailsBuilder<this> {
    if (typeof user === 'string') {
      const builder = new UserDetailsManagerConfigurer.UserDetailsBuilder(this).username(user);
      this.#users.push(() => builder.build());
      return builder;
    }
    const built = user instanceof User.UserBuilder ? user.build() : user;
    Assert.isInstanceOf(UserDetails, built, 'withUser() takes a name, a user or its builder');
    this.#users.push(() => built);
    return this;
  }

  protected override initUserDetailsService(): Awaitable<void> {
    return inTurn(this.#users, (user) => this.getUserDetailsService().createUser(user()));
  }
}

export namespace UserDetailsManagerConfigurer {
  /** Describes one user. */
  export class UserDetailsBuilder<C> extends User.UserBuilder {
    readonly #configurer: C;

    constructor(configurer: C) {
      super();
      this.#configurer = configurer;
    }

    and(): C {
      return this.#configurer;
    }
  }
}
