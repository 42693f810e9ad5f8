import { InitializingBean } from '../../../context/beans/factory/InitializingBean.js';
import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import type { Authentication } from '../Authentication.js';
import { AuthenticationUserDetailsService } from './AuthenticationUserDetailsService.js';
import type { UserDetails } from './UserDetails.js';
import { UserDetailsService } from './UserDetailsService.js';

/** Looks a token's name up in a UserDetailsService. */
@Implements(AuthenticationUserDetailsService, InitializingBean)
export class UserDetailsByNameServiceWrapper<T extends Authentication = Authentication>
  implements AuthenticationUserDetailsService<T>, InitializingBean
{
  #users: UserDetailsService | null;

  constructor(userDetailsService?: Lambda<UserDetailsService, 'loadUserByUsername'>) {
    this.#users = userDetailsService === undefined ? null : UserDetailsService.of(userDetailsService);
  }

  afterPropertiesSet(): void {
    this.#requireUsers();
  }

  loadUserDetails(authentication: T): Awaitable<UserDetails> {
    return this.#requireUsers().loadUserByUsername(authentication.getName());
  }

  setUserDetailsService(userDetailsService: Lambda<UserDetailsService, 'loadUserByUsername'>): void {
    this.#users = UserDetailsService.of(userDetailsService);
  }

  #requireUsers(): UserDetailsService {
    Assert.notNull(this.#users, 'UserDetailsByNameServiceWrapper has no users: call setUserDetailsService()');
    return this.#users;
  }
}
