import { Assert } from '../../lang/Assert.js';
import type { Lambda } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { describeType } from '../../lang/internal/interfaces.js';
import { NullUserCache } from '../core/userdetails/cache/NullUserCache.js';
import { detached } from '../core/userdetails/internal/detached.js';
import { UserCache } from '../core/userdetails/UserCache.js';
import type { UserDetails } from '../core/userdetails/UserDetails.js';
import { UserDetailsService } from '../core/userdetails/UserDetailsService.js';

/** Looks in a UserCache before asking another service. It caches nothing until it is given a cache. */
@Implements(UserDetailsService)
export class CachingUserDetailsService implements UserDetailsService {
  readonly #delegate: UserDetailsService;
  #userCache: UserCache = new NullUserCache();

  constructor(delegate: Lambda<UserDetailsService, 'loadUserByUsername'>) {
    this.#delegate = UserDetailsService.of(delegate);
  }

  getUserCache(): UserCache {
    return this.#userCache;
  }

  setUserCache(userCache: UserCache): void {
    Assert.isInstanceOf(UserCache, userCache);
    this.#userCache = userCache;
  }

  async loadUserByUsername(username: string): Promise<UserDetails> {
    const user = (await this.#userCache.getUserFromCache(username)) ?? (await this.#delegate.loadUserByUsername(username));
    Assert.notNull(user, `${describeType(this.#delegate)} gave no user. For an unknown name, throw UsernameNotFoundException.`);
    await this.#userCache.putUserInCache(user);
    return detached(user);
  }
}
