import { randomUUID } from 'node:crypto';
import { Assert } from '../../../lang/Assert.js';
import { IllegalArgumentException } from '../../../lang/Exceptions.js';
import type { Lambda } from '../../../lang/Functions.js';
import { toError } from '../../../lang/internal/causesOf.js';
import { describeType, hasMethodsOf } from '../../../lang/internal/interfaces.js';
import type { Authentication } from '../../core/Authentication.js';
import { textOfValue } from '../../core/internal/principals.js';
import { UserDetails } from '../../core/userdetails/UserDetails.js';
import { UserDetailsPasswordService } from '../../core/userdetails/UserDetailsPasswordService.js';
import { UserDetailsService } from '../../core/userdetails/UserDetailsService.js';
import { UsernameNotFoundException } from '../../core/userdetails/UsernameNotFoundException.js';
import { PasswordEncoderFactories } from '../../crypto/factory/PasswordEncoderFactories.js';
import { needsUpgrade } from '../../crypto/password/internal/needsUpgrade.js';
import { PasswordEncoder } from '../../crypto/password/PasswordEncoder.js';
import { InternalAuthenticationServiceException } from '../AuthenticationExceptions.js';
import { badCredentials } from '../internal/badCredentials.js';
import { CompromisedPasswordChecker } from '../password/CompromisedPasswordChecker.js';
import { CompromisedPasswordException } from '../password/CompromisedPasswordException.js';
import type { UsernamePasswordAuthenticationToken } from '../UsernamePasswordAuthenticationToken.js';
import { AbstractUserDetailsAuthenticationProvider } from './AbstractUserDetailsAuthenticationProvider.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { watched } from '../internal/passwordChecks.js';

/**
 * Checks a password against the one that a UserDetailsService stores. An unknown name costs a hash check too.
 * A service that fails, as when its database is down, is an InternalAuthenticationServiceException.
 */
export class DaoAuthenticationProvider extends AbstractUserDetailsAuthenticationProvider {
  #users: UserDetailsService | null = null;
  #encoder: PasswordEncoder | null = null;
  #passwordService = UserDetailsPasswordService.NOOP;
  #compromisedChecker: CompromisedPasswordChecker | null = null;
  #decoy: Promise<string> | null = null;
  #warnedOfMissingPassword = false;

  constructor(userDetailsService: Lambda<UserDetailsService, 'loadUserByUsername'>);
  /** @deprecated Pass the users. */
  constructor();
  constructor(...given: [Lambda<UserDetailsService, 'loadUserByUsername'>] | []) {
    super();
    if (given.length === 1) this.#users = UserDetailsService.of(given[0]);
  }

  /** @deprecated Pass the users to the constructor. */
  setUserDetailsService(userDetailsService: Lambda<UserDetailsService, 'loadUserByUsername'>): void {
    this.#users = UserDetailsService.of(userDetailsService);
  }

  protected override doAfterPropertiesSet(): Awaitable<void> {
    this.getUserDetailsService();
  }

  /** A wrong password fails the login even if an override forgets to await this. */
  protected additionalAuthenticationChecks(
    user: UserDetails,
    authentication: UsernamePasswordAuthenticationToken,
  ): Awaitable<void> {
    return watched(authentication, this.#checkPassword(user, authentication));
  }

  protected async retrieveUser(username: string, authentication: UsernamePasswordAuthenticationToken): Promise<UserDetails> {
    // Made before the look-up, so that the first unknown name takes no longer than a known one.
    await this.#decoyHash();
    const users = this.getUserDetailsService();
    try {
      const user = await users.loadUserByUsername(username);
      if (user instanceof UserDetails) return user;
      throw new InternalAuthenticationServiceException(
        `${describeType(users)}.loadUserByUsername() gave ${describeType(user)}. Give a UserDetails, or throw UsernameNotFoundException.`,
      );
    } catch (failure) {
      if (failure instanceof UsernameNotFoundException) await this.#checkDecoy(passwordIn(authentication));
      else if (!(failure instanceof InternalAuthenticationServiceException)) {
        throw new InternalAuthenticationServiceException(toError(failure).message, failure);
      }
      throw failure;
    }
  }

  /** First refuses a leaked password, and stores a stronger hash if the encoder asks for one. */
  protected override async createSuccessAuthentication(
    principal: unknown,
    authentication: Authentication,
    user: UserDetails,
  ): Promise<Authentication> {
    const presented = passwordIn(authentication);
    Assert.notNull(presented, 'A login needs credentials');
    if (this.#compromisedChecker && (await this.#compromisedChecker.check(presented)).isCompromised()) {
      throw new CompromisedPasswordException('This password is known to have leaked. Choose a new one.');
    }
    return super.createSuccessAuthentication(principal, authentication, await this.#upgraded(user, presented));
  }

  /** By default, `PasswordEncoderFactories.createDelegatingPasswordEncoder()`. */
  setPasswordEncoder(passwordEncoder: PasswordEncoder): void {
    Assert.isTrue(hasMethodsOf(PasswordEncoder, passwordEncoder), 'A PasswordEncoder must have encode() and matches()');
    this.#encoder = passwordEncoder;
    this.#decoy = null;
  }

  protected getPasswordEncoder(): PasswordEncoder {
    return this.#currentEncoder();
  }

  protected getUserDetailsService(): UserDetailsService {
    Assert.notNull(this.#users, 'This DaoAuthenticationProvider has no users. Pass a UserDetailsService to its constructor.');
    return this.#users;
  }

  /** Where upgraded hashes go. Without one, none is made. */
  setUserDetailsPasswordService(userDetailsPasswordService: Lambda<UserDetailsPasswordService, 'updatePassword'>): void {
    this.#passwordService = UserDetailsPasswordService.of(userDetailsPasswordService);
  }

  setCompromisedPasswordChecker(compromisedPasswordChecker: Lambda<CompromisedPasswordChecker, 'check'>): void {
    this.#compromisedChecker = CompromisedPasswordChecker.of(compromisedPasswordChecker);
  }

  async #checkPassword(user: UserDetails, authentication: UsernamePasswordAuthenticationToken): Promise<void> {
    const presented = passwordIn(authentication);
    const stored = user.getPassword();
    if (presented !== null && stored) {
      if ((await this.#currentEncoder().matches(presented, stored)) === true) return;
      this.logger.debug('The login failed: the password does not match');
    } else {
      if (!stored) this.#reportMissingPassword();
      await this.#checkDecoy(presented);
    }
    throw badCredentials(this.messages);
  }

  #currentEncoder(): PasswordEncoder {
    return (this.#encoder ??= PasswordEncoderFactories.createDelegatingPasswordEncoder());
  }

  async #decoyHash(): Promise<string> {
    try {
      return await (this.#decoy ??= this.#currentEncoder().encode(randomUUID()));
    } catch (failure) {
      this.#decoy = null;
      throw failure;
    }
  }

  async #checkDecoy(presented: string | null): Promise<void> {
    if (presented !== null) await this.#currentEncoder().matches(presented, await this.#decoyHash());
  }

  async #upgraded(user: UserDetails, presented: string): Promise<UserDetails> {
    const encoder = this.#currentEncoder();
    const stored = user.getPassword();
    if (this.#passwordService === UserDetailsPasswordService.NOOP || stored == null || !needsUpgrade(encoder, stored))
      return user;
    let stronger: string;
    try {
      stronger = await encoder.encode(presented);
    } catch (failure) {
      // The password is right, so one that is too long for bcrypt must not lock its owner out.
      if (!(failure instanceof IllegalArgumentException)) throw failure;
      this.logger.warn('A stored password keeps its old hash, because the encoder refused to make a new one', failure);
      return user;
    }
    const updated = await this.#passwordService.updatePassword(user, stronger);
    Assert.isInstanceOf(UserDetails, updated, 'updatePassword() must give the user with the new password');
    return updated;
  }

  #reportMissingPassword(): void {
    if (this.#warnedOfMissingPassword) return;
    this.#warnedOfMissingPassword = true;
    this.logger.warn(
      `${describeType(this.#users)} gave a user with no password. If that user has logged in before, the login erased it: ` +
        'give a copy each time, with User.withUserDetails(user).build().',
    );
  }
}

/** Credentials that are no text, such as an object from a JSON body, count as missing. */
function passwordIn(authentication: Authentication): string | null {
  const credentials = authentication.getCredentials();
  return credentials == null || Array.isArray(credentials) ? null : textOfValue(credentials);
}
