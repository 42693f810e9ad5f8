import { randomBytes } from 'node:crypto';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { UserDetails } from '../../../core/userdetails/UserDetails.js';
import type { UserDetailsService } from '../../../core/userdetails/UserDetailsService.js';
import { sameSecret } from '../../../crypto/internal/bytes.js';
import { KeyedLock } from '../../internal/KeyedLock.js';
import { AbstractRememberMeServices } from './AbstractRememberMeServices.js';
import { PersistentRememberMeToken } from './PersistentRememberMeToken.js';
import { PersistentTokenRepository } from './PersistentTokenRepository.js';
import { CookieTheftException, InvalidCookieException, RememberMeAuthenticationException } from './RememberMeExceptions.js';
import { Duration } from '../../../../lang/Duration.js';
import { isSuccessor, succeeds, successorOf } from './internal/succession.js';

/** Shared, since several chains may use one repository. */
const seriesInUse = new KeyedLock();

/**
 * Remember-me with stored, single-use tokens. A cookie that is used a second time counts as stolen, and all of that user's
 * remembered logins end. Of parallel requests with one cookie, only the first succeeds, unless a grace period is set.
 */
export class PersistentTokenBasedRememberMeServices extends AbstractRememberMeServices {
  static readonly DEFAULT_SERIES_LENGTH = 16;
  static readonly DEFAULT_TOKEN_LENGTH = 16;

  readonly #repository: PersistentTokenRepository;
  #seriesLength: number = PersistentTokenBasedRememberMeServices.DEFAULT_SERIES_LENGTH;
  #tokenLength: number = PersistentTokenBasedRememberMeServices.DEFAULT_TOKEN_LENGTH;
  #graceMillis = 0;

  constructor(
    key: string,
    userDetailsService: Lambda<UserDetailsService, 'loadUserByUsername'>,
    tokenRepository: PersistentTokenRepository,
  ) {
    super(key, userDetailsService);
    Assert.isInstanceOf(PersistentTokenRepository, tokenRepository, 'Persistent remember-me needs a repository');
    this.#repository = tokenRepository;
  }

  /** Also ends the user's remembered logins in every other browser. */
  override async logout(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication | null,
  ): Promise<void> {
    await super.logout(request, response, authentication);
    if (authentication != null) await this.#repository.removeUserTokens(authentication.getName());
  }

  /** In random bytes. */
  @Takes(Number)
  setSeriesLength(seriesLength: number): void {
    this.#seriesLength = checkPositive(seriesLength, 'The series length');
  }

  /** In random bytes. */
  @Takes(Number)
  setTokenLength(tokenLength: number): void {
    this.#tokenLength = checkPositive(tokenLength, 'The token length');
  }

  /**
   * Ours, not Spring's. For this long after a token is replaced, it still logs its user in, so that a browser's parallel requests
   * are not taken for theft. Zero by default.
   */
  @Takes(Duration)
  setGracePeriod(gracePeriod: Duration): void {
    Assert.isTrue(
      gracePeriod instanceof Duration && !gracePeriod.isNegative(),
      'The grace period must be a Duration of 0 or more',
    );
    this.#graceMillis = gracePeriod.toMillis();
  }

  /** Counted from the last use. */
  @Takes(Number)
  override setTokenValiditySeconds(seconds: number): void {
    super.setTokenValiditySeconds(checkPositive(seconds, 'The validity of a persistent token'));
  }

  /** If the token cannot be stored, the login stands but is not remembered. */
  protected override onLoginSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication,
  ): Awaitable<void>;
  protected override async onLoginSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication,
  ): Promise<void> {
    const token = new PersistentRememberMeToken(
      authentication.getName(),
      await this.generateSeriesData(),
      await this.generateTokenData(),
      new Date(),
    );
    try {
      await this.#repository.createNewToken(token);
      await this.#issue(token, request, response);
    } catch (failure) {
      this.logger.error('The login will not be remembered: its token could not be stored', failure);
    }
  }

  protected override processAutoLoginCookie(
    cookieTokens: string[],
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<UserDetails>;
  protected override async processAutoLoginCookie(
    cookieTokens: string[],
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<UserDetails> {
    if (cookieTokens.length !== 2)
      throw new InvalidCookieException(`The cookie has ${cookieTokens.length} fields, where 2 belong`);
    const [series, presented] = cookieTokens as [string, string];
    const { token, replaced } = await seriesInUse.run(series, () => this.#exchange(series, presented));
    // Only the request that replaced the token learns the new one, so a copy of the old cookie is worthless after the grace period.
    if (replaced) await this.#issue(token, request, response);
    return this.getUserDetailsService().loadUserByUsername(token.getUsername());
  }

  protected generateSeriesData(): string {
    return randomBytes(this.#seriesLength).toString('base64');
  }

  protected generateTokenData(): string {
    return randomBytes(this.#tokenLength).toString('base64');
  }

  /** Uses up the presented token, and gives its successor. Within the grace period, gives the stored token as it is. */
  async #exchange(series: string, presented: string): Promise<{ token: PersistentRememberMeToken; replaced: boolean }> {
    let stored = await this.#load(series);
    if (sameSecret(stored.getTokenValue(), presented)) {
      // Written so that a date that cannot be read counts as expired.
      const fresh = stored.getDate().getTime() + (await this.getTokenValiditySeconds()) * 1000 >= Date.now();
      if (!fresh) throw new RememberMeAuthenticationException('The remembered login has expired');
      // Replacing it again so soon would make a thief of a slow request that still has the one before.
      if (this.#isInGrace(stored)) return { token: stored, replaced: false };
      const data = await this.generateTokenData();
      const value = this.#graceMillis > 0 ? successorOf(presented, data) : data;
      const next = new PersistentRememberMeToken(stored.getUsername(), stored.getSeries(), value, new Date());
      if (await this.#replace(stored.getTokenValue(), next)) return { token: next, replaced: true };
      // Another process was first.
      if (this.#graceMillis > 0) stored = await this.#load(series);
    }
    if (this.#isInGrace(stored) && succeeds(stored.getTokenValue(), presented)) return { token: stored, replaced: false };
    await this.#repository.removeUserTokens(stored.getUsername());
    throw new CookieTheftException(
      this.messages.getMessage(
        'PersistentTokenBasedRememberMeServices.cookieStolen',
        "A remember-me cookie was used twice, so it may have been stolen. All of the user's remembered logins have been ended.",
      ),
    );
  }

  async #load(series: string): Promise<PersistentRememberMeToken> {
    const stored = await this.#repository.getTokenForSeries(series);
    if (stored == null) throw new RememberMeAuthenticationException("The cookie's series is not stored");
    return stored;
  }

  /** The date may come from a process whose clock is ahead. */
  #isInGrace(stored: PersistentRememberMeToken): boolean {
    return Math.abs(Date.now() - stored.getDate().getTime()) < this.#graceMillis && isSuccessor(stored.getTokenValue());
  }

  async #replace(expectedValue: string, next: PersistentRememberMeToken): Promise<boolean> {
    try {
      if (this.#repository.replaceToken) return (await this.#repository.replaceToken(expectedValue, next)) === true;
      await this.#repository.updateToken(next.getSeries(), next.getTokenValue(), next.getDate());
      return true;
    } catch (failure) {
      this.logger.error('A remember-me token could not be replaced, so its cookie logs nobody in', failure);
      throw new RememberMeAuthenticationException('The token could not be replaced', failure);
    }
  }

  async #issue(token: PersistentRememberMeToken, request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    await this.setCookie([token.getSeries(), token.getTokenValue()], await this.getTokenValiditySeconds(), request, response);
  }
}

function checkPositive(value: number, what: string): number {
  Assert.isTrue(Number.isInteger(value) && value > 0, `${what} must be a whole number above 0`);
  return value;
}
