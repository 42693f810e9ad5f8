import { Assert } from '../../../../../lang/Assert.js';
import { Duration } from '../../../../../lang/Duration.js';
import { requireSync } from '../../../../../lang/internal/awaitables.js';
import { AuthenticationManager } from '../../../../authentication/AuthenticationManager.js';
import { foldUsername } from '../../../../web/authentication/throttling/internal/attemptKeys.js';
import { InMemoryLoginAttemptStore } from '../../../../web/authentication/throttling/internal/InMemoryLoginAttemptStore.js';
import { LoginThrottlingFilter } from '../../../../web/authentication/throttling/internal/LoginThrottlingFilter.js';
import {
  type FailureLimit,
  ThrottlingAuthenticationManager,
} from '../../../../web/authentication/throttling/internal/ThrottlingAuthenticationManager.js';
import { LoginAttemptStore } from '../../../../web/authentication/throttling/LoginAttemptStore.js';
import { CsrfFilter } from '../../../../web/csrf/CsrfFilter.js';
import { contextOf, optionalBean } from '../../../internal/beans.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { authenticationManagerOf } from './internal/shared.js';

/** One for each application, so that a second chain gives a guesser no second allowance. */
const defaultStores = new WeakMap<object, LoginAttemptStore>();

/**
 * Ours, not Spring's. Limits failed password logins by user name and by address. Past a limit, the chain answers 429 with
 * Retry-After and checks no password.
 */
export class LoginThrottlingConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  LoginThrottlingConfigurer<H>,
  H
> {
  readonly #filter = new LoginThrottlingFilter();
  #perUser = limitOf('perUser', 10, Duration.ofMinutes(15));
  #perAddress = limitOf('perAddress', 100, Duration.ofMinutes(15));
  #store: LoginAttemptStore | null = null;
  #nameOf = foldUsername;

  /** For one user name, known or not, from all addresses: 10 failures in 15 minutes by default. */
  perUser(maxFailures: number, window: Duration): this {
    this.#perUser = limitOf('perUser', maxFailures, window);
    return this;
  }

  /** For one IPv4 address or IPv6 /64, under all names: 100 failures in 15 minutes by default. */
  perAddress(maxFailures: number, window: Duration): this {
    this.#perAddress = limitOf('perAddress', maxFailures, window);
    return this;
  }

  /** By default the bean of that type, or else one in memory that the application's chains share. */
  attemptStore(store: LoginAttemptStore): this {
    Assert.isInstanceOf(LoginAttemptStore, store, 'attemptStore takes a LoginAttemptStore');
    this.#store = store;
    return this;
  }

  /** For a user store that takes several spellings of a name: gives the one to count. Case and accents are folded afterwards. */
  usernameNormalizer(normalizer: (username: string) => string): this {
    Assert.isTrue(typeof normalizer === 'function', 'usernameNormalizer takes a function');
    this.#nameOf = (username) => foldUsername(requireSync(normalizer(username), this, 'usernameNormalizer'));
    return this;
  }

  /** @internal Called before any configurer takes the chain's manager. */
  throttleManagerOf(http: H): void {
    const manager = new ThrottlingAuthenticationManager(authenticationManagerOf(http, this), {
      store: this.#store ?? optionalBean(http, LoginAttemptStore) ?? defaultStoreOf(contextOf(http) ?? http),
      perUser: this.#perUser,
      perAddress: this.#perAddress,
      nameOf: this.#nameOf,
      filter: this.#filter,
    });
    http.setSharedObject(AuthenticationManager, manager);
  }

  override configure(http: H): void {
    http.addFilterBefore(this.postProcess(this.#filter), CsrfFilter);
  }
}

function limitOf(setting: FailureLimit['setting'], failures: number, window: Duration): FailureLimit {
  Assert.isTrue(Number.isSafeInteger(failures) && failures > 0, `${setting} takes a whole number of failures above 0`);
  Assert.isTrue(window instanceof Duration && window.toMillis() >= 1, `${setting} takes a Duration above 0 as its window`);
  return { setting, failures, window };
}

function defaultStoreOf(application: object): LoginAttemptStore {
  const store = defaultStores.get(application) ?? new InMemoryLoginAttemptStore();
  defaultStores.set(application, store);
  return store;
}
