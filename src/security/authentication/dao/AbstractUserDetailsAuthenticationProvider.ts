import { InitializingBean } from '../../../context/beans/factory/InitializingBean.js';
import type { MessageSource } from '../../../context/MessageSource.js';
import { MessageSourceAware } from '../../../context/MessageSourceAware.js';
import { MessageSourceAccessor } from '../../../context/support/MessageSourceAccessor.js';
import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Class } from '../../../lang/Class.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { mustAwait } from '../../../lang/internal/ignoredChecks.js';
import { isAssignable } from '../../../lang/internal/interfaces.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { Log } from '../../../lang/Log.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { Authentication } from '../../core/Authentication.js';
import { AuthenticationException } from '../../core/AuthenticationException.js';
import { FactorGrantedAuthority } from '../../core/authority/FactorGrantedAuthority.js';
import { GrantedAuthoritiesMapper } from '../../core/authority/mapping/GrantedAuthoritiesMapper.js';
import { NullAuthoritiesMapper } from '../../core/authority/mapping/NullAuthoritiesMapper.js';
import { copyAuthorities, distinctAuthorities } from '../../core/internal/authorityLists.js';
import { SpringSecurityMessageSource } from '../../core/SpringSecurityMessageSource.js';
import { NullUserCache } from '../../core/userdetails/cache/NullUserCache.js';
import { detached } from '../../core/userdetails/internal/detached.js';
import { UserCache } from '../../core/userdetails/UserCache.js';
import { UserDetails } from '../../core/userdetails/UserDetails.js';
import { UserDetailsChecker } from '../../core/userdetails/UserDetailsChecker.js';
import { UsernameNotFoundException } from '../../core/userdetails/UsernameNotFoundException.js';
import { AuthenticationProvider } from '../AuthenticationProvider.js';
import { ACCOUNT_CHECKS, checkAccount } from '../internal/accountChecks.js';
import { badCredentials } from '../internal/badCredentials.js';
import { UsernamePasswordAuthenticationToken } from '../UsernamePasswordAuthenticationToken.js';
import { includingIgnoredChecks } from '../internal/passwordChecks.js';

const CODES = 'AbstractUserDetailsAuthenticationProvider';

/** Logs in a name and password: finds the user, checks the account, has a subclass check the password, and adds `FACTOR_PASSWORD`. */
@Implements(AuthenticationProvider, InitializingBean, MessageSourceAware)
export abstract class AbstractUserDetailsAuthenticationProvider
  implements AuthenticationProvider, InitializingBean, MessageSourceAware
{
  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  protected messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();
  protected hideUserNotFoundExceptions = true;
  #userCache: UserCache = new NullUserCache();
  #forcePrincipalAsString = false;
  #alwaysCheckPassword = true;
  #authoritiesMapper: GrantedAuthoritiesMapper = new NullAuthoritiesMapper();
  #preChecks = UserDetailsChecker.of((user) => checkAccount(user, ACCOUNT_CHECKS, this.messages, CODES));
  #postChecks = UserDetailsChecker.of((user) => checkAccount(user, ['isCredentialsNonExpired'], this.messages, CODES));

  /** Throws an AuthenticationException unless the credentials are this user's. Its result is not looked at. */
  protected abstract additionalAuthenticationChecks(
    userDetails: UserDetails,
    authentication: UsernamePasswordAuthenticationToken,
  ): Awaitable<void>;

  /** Throws UsernameNotFoundException for an unknown name, and never gives null. */
  protected abstract retrieveUser(username: string, authentication: UsernamePasswordAuthenticationToken): Awaitable<UserDetails>;

  afterPropertiesSet(): Awaitable<void> {
    return this.doAfterPropertiesSet();
  }

  authenticate(authentication: Authentication): Promise<Authentication | null> {
    return mustAwait('AuthenticationProvider.authenticate', this.#authenticate(authentication));
  }

  async #authenticate(authentication: Authentication): Promise<Authentication> {
    Assert.isInstanceOf(UsernamePasswordAuthenticationToken, authentication, () =>
      this.messages.getMessage(`${CODES}.onlySupports`, 'This provider checks only names and passwords'),
    );
    const username = authentication.getPrincipal() == null ? 'NONE_PROVIDED' : authentication.getName();
    const cached = await this.#acceptedFromCache(username, authentication);
    const user = cached ?? (await this.#retrieve(username, authentication));
    if (!cached) await this.#check(user, authentication);
    await this.#postChecks.check(user);
    if (!cached) await this.#userCache.putUserInCache(detached(user));
    return this.createSuccessAuthentication(this.#forcePrincipalAsString ? user.getUsername() : user, authentication, user);
  }

  /** The result of a login, with the request's credentials and details. */
  protected createSuccessAuthentication(
    principal: unknown,
    authentication: Authentication,
    user: UserDetails,
  ): Awaitable<Authentication> {
    const mapper = this.#authoritiesMapper;
    const mapped = requireSync(mapper.mapAuthorities(copyAuthorities(user.getAuthorities())), mapper, 'mapAuthorities');
    const result = UsernamePasswordAuthenticationToken.authenticated(principal, authentication.getCredentials(), [
      ...distinctAuthorities(copyAuthorities(mapped)),
      FactorGrantedAuthority.fromAuthority(FactorGrantedAuthority.PASSWORD_AUTHORITY),
    ]);
    result.setDetails(authentication.getDetails());
    return result;
  }

  protected doAfterPropertiesSet(): Awaitable<void> {}

  supports(authentication: Class): boolean {
    return isAssignable(UsernamePasswordAuthenticationToken, authentication);
  }

  getUserCache(): UserCache {
    return this.#userCache;
  }

  /** A cached user who fails a check is loaded afresh and checked again. */
  setUserCache(userCache: UserCache): void {
    Assert.isInstanceOf(UserCache, userCache);
    this.#userCache = userCache;
  }

  isForcePrincipalAsString(): boolean {
    return this.#forcePrincipalAsString;
  }

  /** Makes the principal the user's name, rather than the UserDetails. */
  @Takes(Boolean)
  setForcePrincipalAsString(forcePrincipalAsString: boolean): void {
    this.#forcePrincipalAsString = forcePrincipalAsString;
  }

  isHideUserNotFoundExceptions(): boolean {
    return this.hideUserNotFoundExceptions;
  }

  /** With false, an unknown name is a UsernameNotFoundException rather than a BadCredentialsException. */
  @Takes(Boolean)
  setHideUserNotFoundExceptions(hideUserNotFoundExceptions: boolean): void {
    this.hideUserNotFoundExceptions = hideUserNotFoundExceptions;
  }

  setMessageSource(messageSource: MessageSource): void {
    this.messages = new MessageSourceAccessor(messageSource);
  }

  protected getPreAuthenticationChecks(): UserDetailsChecker {
    return this.#preChecks;
  }

  /** Made before the password is checked. By default: not locked, enabled, not expired. */
  setPreAuthenticationChecks(preAuthenticationChecks: Lambda<UserDetailsChecker, 'check'>): void {
    this.#preChecks = UserDetailsChecker.of(preAuthenticationChecks);
  }

  protected getPostAuthenticationChecks(): UserDetailsChecker {
    return this.#postChecks;
  }

  /** Made once the password has proved right. By default: it has not expired. */
  setPostAuthenticationChecks(postAuthenticationChecks: Lambda<UserDetailsChecker, 'check'>): void {
    this.#postChecks = UserDetailsChecker.of(postAuthenticationChecks);
  }

  /** Whether a locked or disabled user's password is checked too, so that timing does not give them away. True by default. */
  @Takes(Boolean)
  setAlwaysPerformAdditionalChecksOnUser(alwaysPerformAdditionalChecksOnUser: boolean): void {
    this.#alwaysCheckPassword = alwaysPerformAdditionalChecksOnUser;
  }

  setAuthoritiesMapper(authoritiesMapper: Lambda<GrantedAuthoritiesMapper, 'mapAuthorities'>): void {
    this.#authoritiesMapper = GrantedAuthoritiesMapper.of(authoritiesMapper);
  }

  async #acceptedFromCache(username: string, authentication: UsernamePasswordAuthenticationToken): Promise<UserDetails | null> {
    const cached = await this.#userCache.getUserFromCache(username);
    if (cached == null) return null;
    try {
      await this.#check(cached, authentication);
      return detached(cached);
    } catch (failure) {
      if (failure instanceof AuthenticationException) return null;
      throw failure;
    }
  }

  async #retrieve(username: string, authentication: UsernamePasswordAuthenticationToken): Promise<UserDetails> {
    try {
      const user = await this.retrieveUser(username, authentication);
      Assert.isInstanceOf(UserDetails, user, 'retrieveUser() must give a user, or throw UsernameNotFoundException');
      return user;
    } catch (failure) {
      if (!(failure instanceof UsernameNotFoundException)) throw failure;
      this.logger.debug('The login failed: no user has that name');
      throw this.hideUserNotFoundExceptions ? badCredentials(this.messages, failure) : failure;
    }
  }

  async #check(user: UserDetails, authentication: UsernamePasswordAuthenticationToken): Promise<void> {
    let refusal: AuthenticationException | null = null;
    try {
      await this.#preChecks.check(user);
    } catch (failure) {
      if (!(failure instanceof AuthenticationException) || !this.#alwaysCheckPassword) throw failure;
      refusal = failure;
    }
    try {
      await includingIgnoredChecks(authentication, () => this.additionalAuthenticationChecks(user, authentication));
    } catch (failure) {
      if (!(failure instanceof AuthenticationException)) throw failure;
      refusal ??= failure;
    }
    if (refusal) throw refusal;
  }
}
