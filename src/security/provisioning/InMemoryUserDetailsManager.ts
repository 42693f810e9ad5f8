import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { lowerAscii } from '../../lang/internal/ascii.js';
import { flatten, toMap } from '../../lang/internal/collections.js';
import type { Log } from '../../lang/Log.js';
import { LogFactory } from '../../lang/LogFactory.js';
import type { MapLike } from '../../lang/MapLike.js';
import { AuthenticationManager } from '../authentication/AuthenticationManager.js';
import { SecurityContextHolder } from '../core/context/SecurityContextHolder.js';
import { SecurityContextHolderStrategy } from '../core/context/SecurityContextHolderStrategy.js';
import { User } from '../core/userdetails/User.js';
import { UserDetails } from '../core/userdetails/UserDetails.js';
import { UserDetailsPasswordService } from '../core/userdetails/UserDetailsPasswordService.js';
import { UsernameNotFoundException } from '../core/userdetails/UsernameNotFoundException.js';
import { confirmCurrentUser, requireStorable } from './internal/confirmCurrentUser.js';
import { UserDetailsManager } from './UserDetailsManager.js';

interface Entry {
  readonly user: UserDetails;
  password: string | null;
}

const keyOf = (username: string): string => username.toLowerCase();

/** Users kept in memory, found by name in any letter case. Each look-up gives a new, plain User. */
@Implements(UserDetailsManager, UserDetailsPasswordService)
export class InMemoryUserDetailsManager implements UserDetailsManager, UserDetailsPasswordService {
  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  readonly #users = new Map<string, Entry>();
  #strategy: SecurityContextHolderStrategy = SecurityContextHolder.getContextHolderStrategy();
  #authenticationManager: AuthenticationManager | null = null;

  constructor(...users: (UserDetails | Iterable<UserDetails>)[]);
  /** As Java's Properties: under each name, `password,authority[,authority…][,enabled|disabled]`. */
  constructor(users: MapLike<string>);
  constructor(...given: (UserDetails | Iterable<UserDetails> | MapLike<string>)[]) {
    const [first] = given;
    const described = first instanceof Map || (first?.constructor === Object && !(first instanceof UserDetails));
    const users = described ? [...toMap(first as MapLike<string>)].map(parseUser) : flatten(given as UserDetails[]);
    // Not through createUser: a subclass's fields do not exist yet.
    for (const user of users) this.#store(user, false);
  }

  createUser(user: UserDetails): void {
    this.#store(user, false);
  }

  updateUser(user: UserDetails): void {
    this.#store(user, true);
  }

  deleteUser(username: string): void {
    this.#users.delete(keyOf(username));
  }

  async userExists(username: string): Promise<boolean> {
    return this.#users.has(keyOf(username));
  }

  /** The old password is checked only if there is an authentication manager. */
  async changePassword(oldPassword: string | null, newPassword: string | null): Promise<void> {
    const password = requireStorable(newPassword);
    const current = await confirmCurrentUser(this.#strategy, this.#authenticationManager, oldPassword, this.logger);
    this.#existing(current.getName()).password = password;
  }

  updatePassword(user: UserDetails, newPassword: string | null): UserDetails {
    const entry = this.#existing(user.getUsername());
    entry.password = requireStorable(newPassword);
    return copyOf(entry);
  }

  loadUserByUsername(username: string): Awaitable<UserDetails> {
    const entry = this.#users.get(keyOf(username));
    if (!entry) throw UsernameNotFoundException.fromUsername(username);
    return copyOf(entry);
  }

  setSecurityContextHolderStrategy(securityContextHolderStrategy: SecurityContextHolderStrategy): void {
    Assert.isInstanceOf(SecurityContextHolderStrategy, securityContextHolderStrategy);
    this.#strategy = securityContextHolderStrategy;
  }

  /** Has `changePassword` check the old password. */
  setAuthenticationManager(authenticationManager: Lambda<AuthenticationManager, 'authenticate'>): void {
    this.#authenticationManager = AuthenticationManager.of(authenticationManager);
  }

  #store(user: UserDetails, replacing: boolean): void {
    Assert.isInstanceOf(UserDetails, user, 'A user must be a UserDetails; a builder needs its build()');
    const key = keyOf(user.getUsername());
    const problem = replacing ? 'does not exist. Call createUser()' : 'exists already. Call updateUser()';
    Assert.isTrue(this.#users.has(key) === replacing, `The user ${JSON.stringify(user.getUsername())} ${problem}.`);
    this.#users.set(key, { user, password: requireStorable(user.getPassword()) });
  }

  #existing(username: string): Entry {
    const entry = this.#users.get(keyOf(username));
    Assert.state(entry !== undefined, `The user ${JSON.stringify(username)} is not kept here, so the password cannot be changed`);
    return entry;
  }
}

function copyOf({ user, password }: Entry): UserDetails {
  return User.withUserDetails(user).password(password).build();
}

function parseUser([name, description]: [string, string]): UserDetails {
  const [password, ...rest] = String(description)
    .split(',')
    .map((item) => item.trim());
  const switches = rest.map(lowerAscii).filter((item) => item === 'enabled' || item === 'disabled');
  const authorities = rest.filter((item) => item !== '' && !switches.some((word) => word === lowerAscii(item)));
  Assert.isTrue(
    !!password && authorities.length > 0,
    `The user ${JSON.stringify(name)} must be described as password,authority[,authority][,enabled|disabled]`,
  );
  return User.withUsername(name)
    .password(password ?? null)
    .authorities(authorities)
    .disabled(switches.at(-1) === 'disabled')
    .build();
}
