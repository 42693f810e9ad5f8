// An adapter hands out its manager and its users before they are built, so both are found at first use.
import { Assert } from '../../../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../../../lang/Awaitable.js';
import type { Supplier } from '../../../../../../../lang/Functions.js';
import { tryFinally } from '../../../../../../../lang/internal/awaitables.js';
import { mustAwait } from '../../../../../../../lang/internal/ignoredChecks.js';
import { AuthenticationManager } from '../../../../../../../security/authentication/AuthenticationManager.js';
import type { Authentication } from '../../../../../../../security/core/Authentication.js';
import type { UserDetails } from '../../../../../../../security/core/userdetails/UserDetails.js';
import { UserDetailsService } from '../../../../../../../security/core/userdetails/UserDetailsService.js';

/** Far more than one login ever nests, yet few enough to stop a loop early. */
const MAX_DEPTH = 50;

export class AuthenticationManagerDelegate extends AuthenticationManager {
  readonly #find: Supplier<AuthenticationManager>;
  readonly #depths = new WeakMap<Authentication, number>();

  constructor(find: Supplier<AuthenticationManager>) {
    super();
    this.#find = find;
  }

  authenticate(authentication: Authentication): Awaitable<Authentication> {
    const step = (by: number): unknown => this.#depths.set(authentication, (this.#depths.get(authentication) ?? 0) + by);
    Assert.state(
      (this.#depths.get(authentication) ?? 0) < MAX_DEPTH,
      'authenticationManagerBean() has only itself to ask. Give it users in configure(auth), or declare a UserDetailsService bean.',
    );
    step(1);
    const outcome = tryFinally(
      () => this.#find().authenticate(authentication),
      () => step(-1),
    );
    return mustAwait('AuthenticationManager.authenticate', outcome);
  }
}

export class UserDetailsServiceDelegate extends UserDetailsService {
  readonly #candidates: Supplier<(UserDetailsService | null)[]>;
  #users: UserDetailsService | undefined;

  constructor(candidates: Supplier<(UserDetailsService | null)[]>) {
    super();
    this.#candidates = candidates;
  }

  loadUserByUsername(username: string): Awaitable<UserDetails> {
    this.#users ??= this.#candidates().find(
      (each): each is UserDetailsService => each !== null && !(each instanceof UserDetailsServiceDelegate),
    );
    Assert.state(
      this.#users !== undefined,
      'The adapter has no users to load. Give it some in configure(auth), or declare one UserDetailsService bean.',
    );
    return this.#users.loadUserByUsername(username);
  }
}
