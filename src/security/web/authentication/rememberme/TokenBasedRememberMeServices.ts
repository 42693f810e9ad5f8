import { createHash } from 'node:crypto';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Enum } from '../../../../lang/Enum.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import { nameOfPrincipal } from '../../../core/internal/principals.js';
import { inSecurity5Request } from '../../../core/internal/security5.js';
import { UserDetails } from '../../../core/userdetails/UserDetails.js';
import type { UserDetailsService } from '../../../core/userdetails/UserDetailsService.js';
import { sameSecret, utf8Of } from '../../../crypto/internal/bytes.js';
import { AbstractRememberMeServices } from './AbstractRememberMeServices.js';
import { InvalidCookieException } from './RememberMeExceptions.js';

/** The digest that signs a remember-me cookie. */
export class RememberMeTokenAlgorithm extends Enum {
  static readonly MD5 = new RememberMeTokenAlgorithm('MD5', 'MD5');
  static readonly SHA256 = new RememberMeTokenAlgorithm('SHA256', 'SHA-256');

  readonly #digest: string;

  private constructor(name: string, digest: string) {
    super(name);
    this.#digest = digest;
  }

  getDigestAlgorithm(): string {
    return this.#digest;
  }
}

const defaultAlgorithm = (): RememberMeTokenAlgorithm =>
  inSecurity5Request() ? RememberMeTokenAlgorithm.MD5 : RememberMeTokenAlgorithm.SHA256;

/**
 * Remember-me that stores nothing: the cookie holds the user name and an expiry, signed with the stored password and the key.
 * Changing either ends it; nothing else does before it expires.
 */
export class TokenBasedRememberMeServices extends AbstractRememberMeServices {
  static readonly RememberMeTokenAlgorithm = RememberMeTokenAlgorithm;

  readonly #encodingAlgorithm: RememberMeTokenAlgorithm | undefined;
  #matchingAlgorithm: RememberMeTokenAlgorithm | undefined;

  constructor(
    key: string,
    userDetailsService: Lambda<UserDetailsService, 'loadUserByUsername'>,
    encodingAlgorithm?: RememberMeTokenAlgorithm,
  ) {
    super(key, userDetailsService);
    if (encodingAlgorithm !== undefined)
      Assert.isInstanceOf(RememberMeTokenAlgorithm, encodingAlgorithm, 'The algorithm must be a constant');
    this.#encodingAlgorithm = encodingAlgorithm;
  }

  override onLoginSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication,
  ): Awaitable<void>;
  override async onLoginSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication,
  ): Promise<void> {
    const username = await this.retrieveUserName(authentication);
    let password = await this.retrievePassword(authentication);
    // The login has usually erased it.
    if (username && !password) password = (await this.getUserDetailsService().loadUserByUsername(username)).getPassword();
    if (!username || !password) {
      this.logger.debug('Issued no remember-me cookie: signing one takes a user name and a stored password');
      return;
    }
    const lifetime = await this.calculateLoginLifetime(request, authentication);
    const expiry = Date.now() + 1000 * (lifetime < 0 ? AbstractRememberMeServices.TWO_WEEKS_S : lifetime);
    const algorithm = this.#encodingAlgorithm ?? defaultAlgorithm();
    const signature = await this.makeTokenSignature(expiry, username, password, algorithm);
    const named = this.#encodingAlgorithm || !inSecurity5Request() ? [algorithm.name()] : [];
    await this.setCookie([username, String(expiry), ...named, signature], lifetime, request, response);
  }

  /** For older cookies, which name no algorithm. SHA256 by default; Spring Security 5 signed with MD5. */
  @Takes(RememberMeTokenAlgorithm)
  setMatchingAlgorithm(algorithm: RememberMeTokenAlgorithm): void {
    Assert.isInstanceOf(RememberMeTokenAlgorithm, algorithm, 'The algorithm must be a constant');
    this.#matchingAlgorithm = algorithm;
  }

  protected override processAutoLoginCookie(
    cookieTokens: string[],
    _request: HttpServletRequest,
    _response: HttpServletResponse,
  ): Awaitable<UserDetails>;
  protected override async processAutoLoginCookie(
    cookieTokens: string[],
    _request: HttpServletRequest,
    _response: HttpServletResponse,
  ): Promise<UserDetails> {
    if (cookieTokens.length !== 3 && cookieTokens.length !== 4)
      throw new InvalidCookieException(`The cookie has ${cookieTokens.length} fields, where 3 or 4 belong`);
    const [username, expiryText, third, fourth] = cookieTokens as [string, string, string, string?];
    const expiry = /^[+-]?\d+$/.test(expiryText) ? Number(expiryText) : NaN;
    if (!Number.isSafeInteger(expiry)) throw new InvalidCookieException("The cookie's expiry is not a time");
    if (await this.isTokenExpired(expiry)) throw new InvalidCookieException('The cookie has expired');
    const user = await this.getUserDetailsService().loadUserByUsername(username);
    Assert.notNull(
      user,
      'The UserDetailsService returned no user. For an unknown name, it must throw UsernameNotFoundException.',
    );
    const algorithm =
      fourth === undefined
        ? (this.#matchingAlgorithm ?? defaultAlgorithm())
        : RememberMeTokenAlgorithm.values().find((each) => each.name() === third);
    Assert.notNull(algorithm, 'The remember-me cookie names an algorithm other than MD5 or SHA256. Delete the cookie.');
    const expected = await this.makeTokenSignature(expiry, user.getUsername(), user.getPassword(), algorithm);
    if (!sameSecret(expected, fourth ?? third)) {
      throw new InvalidCookieException(
        "The cookie's signature is wrong: the password or the key has changed, or it was tampered with",
      );
    }
    return user;
  }

  /** The digest of `username:expiry:password:key`, in hexadecimal. */
  protected makeTokenSignature(
    expiryMillis: number,
    username: string,
    password: string | null,
    algorithm: RememberMeTokenAlgorithm = this.#encodingAlgorithm ?? defaultAlgorithm(),
  ): string {
    const key = requireSync(this.getKey(), this, 'getKey');
    return createHash(algorithm.name())
      .update(utf8Of(`${username}:${expiryMillis}:${password ?? null}:${key}`))
      .digest('hex');
  }

  protected isTokenExpired(expiryMillis: number): boolean {
    return expiryMillis < Date.now();
  }

  /** In seconds. A negative one gives a cookie that ends with the browser, and is valid for two weeks. */
  protected calculateLoginLifetime(_request: HttpServletRequest, _authentication: Authentication): Awaitable<number> {
    return this.getTokenValiditySeconds();
  }

  protected retrieveUserName(authentication: Authentication): string | null {
    const principal = authentication.getPrincipal();
    return principal instanceof UserDetails ? principal.getUsername() : nameOfPrincipal(principal);
  }

  /** Without one, the user is loaded again for it. */
  protected retrievePassword(authentication: Authentication): string | null {
    const principal = authentication.getPrincipal();
    if (principal instanceof UserDetails) return principal.getPassword();
    const credentials = authentication.getCredentials();
    return credentials == null ? null : String(credentials);
  }
}

export declare namespace TokenBasedRememberMeServices {
  type RememberMeTokenAlgorithm = (typeof TokenBasedRememberMeServices.RememberMeTokenAlgorithm)['prototype'];
}
