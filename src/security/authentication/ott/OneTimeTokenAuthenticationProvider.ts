import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { describeType, isAssignable } from '../../../lang/internal/interfaces.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { AccountStatusUserDetailsChecker } from '../AccountStatusUserDetailsChecker.js';
import { AccountStatusException, BadCredentialsException } from '../AuthenticationExceptions.js';
import { AuthenticationProvider } from '../AuthenticationProvider.js';
import { InvalidOneTimeTokenException } from './InvalidOneTimeTokenException.js';
import { OneTimeTokenAuthentication } from './OneTimeTokenAuthentication.js';
import { OneTimeTokenAuthenticationToken } from './OneTimeTokenAuthenticationToken.js';
import { OneTimeTokenService } from './OneTimeTokenService.js';
import type { Authentication } from '../../core/Authentication.js';
import { FactorGrantedAuthority } from '../../core/authority/FactorGrantedAuthority.js';
import type { UserDetails } from '../../core/userdetails/UserDetails.js';
import { UserDetailsChecker } from '../../core/userdetails/UserDetailsChecker.js';
import { UserDetailsService } from '../../core/userdetails/UserDetailsService.js';
import { UsernameNotFoundException } from '../../core/userdetails/UsernameNotFoundException.js';

const logger = LogFactory.getLog('vernal.security.authentication.ott.OneTimeTokenAuthenticationProvider');

/**
 * Redeems a token and loads its user, who gains `FACTOR_OTT`. As in Spring, a locked or disabled account gets in unless you set
 * a UserDetailsChecker; the first that does is logged.
 */
@Implements(AuthenticationProvider)
export class OneTimeTokenAuthenticationProvider implements AuthenticationProvider {
  readonly #tokens: OneTimeTokenService;
  readonly #users: UserDetailsService;
  #checker: UserDetailsChecker | null = null;
  #warned = false;

  constructor(oneTimeTokenService: OneTimeTokenService, userDetailsService: Lambda<UserDetailsService, 'loadUserByUsername'>) {
    Assert.isInstanceOf(OneTimeTokenService, oneTimeTokenService);
    this.#tokens = oneTimeTokenService;
    this.#users = UserDetailsService.of(userDetailsService);
  }

  async authenticate(authentication: Authentication): Promise<Authentication> {
    const token = await this.#tokens.consume(authentication as OneTimeTokenAuthenticationToken);
    if (token == null) throw new InvalidOneTimeTokenException('The one-time token is unknown, used or expired');
    const user = await this.#load(token.getUsername());
    await (this.#checker ? this.#checker.check(user) : this.#warnIfBarred(user));
    const factor = FactorGrantedAuthority.fromAuthority(FactorGrantedAuthority.OTT_AUTHORITY);
    const result = new OneTimeTokenAuthentication(user, [...user.getAuthorities(), factor]);
    result.setDetails(authentication.getDetails());
    return result;
  }

  supports(authentication: Class): boolean {
    return isAssignable(OneTimeTokenAuthenticationToken, authentication);
  }

  /** None by default. An AccountStatusUserDetailsChecker keeps locked, disabled and expired accounts out. */
  setUserDetailsChecker(userDetailsChecker: Lambda<UserDetailsChecker, 'check'>): void {
    this.#checker = UserDetailsChecker.of(userDetailsChecker);
  }

  async #load(username: string): Promise<UserDetails> {
    try {
      const user = await this.#users.loadUserByUsername(username);
      Assert.state(user != null, () => `${describeType(this.#users)} gave no user. It must throw a UsernameNotFoundException.`);
      return user;
    } catch (failure) {
      throw failure instanceof UsernameNotFoundException
        ? new BadCredentialsException('The one-time token belongs to no user')
        : failure;
    }
  }

  #warnIfBarred(user: UserDetails): void {
    if (this.#warned) return;
    try {
      new AccountStatusUserDetailsChecker().check(user);
    } catch (failure) {
      if (!(failure instanceof AccountStatusException)) throw failure;
      this.#warned = true;
      logger.warn(
        `A one-time token logged in an account that a password would not have (${failure.name}). To refuse such accounts, ` +
          'call setUserDetailsChecker(new AccountStatusUserDetailsChecker()) on the OneTimeTokenAuthenticationProvider.',
      );
    }
  }
}
