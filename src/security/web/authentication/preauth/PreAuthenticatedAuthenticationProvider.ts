import { InitializingBean } from '../../../../context/beans/factory/InitializingBean.js';
import { Ordered } from '../../../../context/core/Ordered.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Class } from '../../../../lang/Class.js';
import type { Lambda, Supplier } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { andThen } from '../../../../lang/internal/awaitables.js';
import { isAssignable } from '../../../../lang/internal/interfaces.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import { AccountStatusUserDetailsChecker } from '../../../authentication/AccountStatusUserDetailsChecker.js';
import { BadCredentialsException } from '../../../authentication/AuthenticationExceptions.js';
import { AuthenticationProvider } from '../../../authentication/AuthenticationProvider.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { GrantedAuthority } from '../../../core/GrantedAuthority.js';
import { distinctAuthorities } from '../../../core/internal/authorityLists.js';
import { AuthenticationUserDetailsService } from '../../../core/userdetails/AuthenticationUserDetailsService.js';
import { UserDetailsChecker } from '../../../core/userdetails/UserDetailsChecker.js';
import { required } from '../../internal/required.js';
import { PreAuthenticatedAuthenticationToken } from './PreAuthenticatedAuthenticationToken.js';

type UserService = AuthenticationUserDetailsService<PreAuthenticatedAuthenticationToken>;

const NO_SERVICE = 'A PreAuthenticatedAuthenticationProvider needs users. Call setPreAuthenticatedUserDetailsService.';

/** Loads the user that a PreAuthenticatedAuthenticationToken names, and checks only the state of the account. */
@Implements(AuthenticationProvider, InitializingBean, Ordered)
export class PreAuthenticatedAuthenticationProvider implements AuthenticationProvider, InitializingBean, Ordered {
  #users: UserService | null = null;
  #checker: UserDetailsChecker = new AccountStatusUserDetailsChecker();
  #furtherAuthorities: Supplier<Iterable<GrantedAuthority>> = () => [];
  #throwWhenRejected = false;
  #order = -1;

  afterPropertiesSet(): Awaitable<void> {
    Assert.notNull(this.#users, NO_SERVICE);
  }

  authenticate(authentication: Authentication): Awaitable<Authentication | null> {
    if (!(authentication instanceof PreAuthenticatedAuthenticationToken)) return null;
    const missing =
      authentication.getPrincipal() == null ? 'principal' : authentication.getCredentials() == null && 'credentials';
    if (missing && this.#throwWhenRejected) throw new BadCredentialsException(`The pre-authenticated token has no ${missing}`);
    if (missing) return null;
    Assert.state(this.#users !== null, NO_SERVICE);
    return andThen(this.#users.loadUserDetails(authentication), (user) =>
      andThen(this.#checker.check(user), () => {
        const authorities = distinctAuthorities([...user.getAuthorities(), ...this.#furtherAuthorities()]);
        const result = new PreAuthenticatedAuthenticationToken(user, authentication.getCredentials(), authorities);
        result.setDetails(authentication.getDetails());
        return result;
      }),
    );
  }

  supports(authentication: Class): boolean {
    return isAssignable(PreAuthenticatedAuthenticationToken, authentication);
  }

  setPreAuthenticatedUserDetailsService(users: Lambda<UserService, 'loadUserDetails'>): void {
    this.#users = AuthenticationUserDetailsService.of(users);
  }

  /** Whether a token without a principal or credentials is a BadCredentialsException, rather than left to other providers. */
  @Takes(Boolean)
  setThrowExceptionWhenTokenRejected(throwException: boolean): void {
    this.#throwWhenRejected = throwException;
  }

  setUserDetailsChecker(checker: Lambda<UserDetailsChecker, 'check'>): void {
    this.#checker = UserDetailsChecker.of(checker);
  }

  /** Authorities that every login gets besides the user's own, such as a factor. */
  setGrantedAuthoritySupplier(supplier: Supplier<Iterable<GrantedAuthority>>): void {
    this.#furtherAuthorities = required(supplier, 'function');
  }

  getOrder(): number {
    return this.#order;
  }

  @Takes(Number)
  setOrder(order: number): void {
    this.#order = order;
  }
}
