import type { MessageSource } from '../../../../context/MessageSource.js';
import { MessageSourceAware } from '../../../../context/MessageSourceAware.js';
import { MessageSourceAccessor } from '../../../../context/support/MessageSourceAccessor.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { ServletRequest } from '../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../../web/filter/GenericFilterBean.js';
import { AuthenticationDetailsSource } from '../../../authentication/AuthenticationDetailsSource.js';
import { BadCredentialsException } from '../../../authentication/AuthenticationExceptions.js';
import { UsernamePasswordAuthenticationToken } from '../../../authentication/UsernamePasswordAuthenticationToken.js';
import { SecurityContextHolder } from '../../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../../core/context/SecurityContextHolderStrategy.js';
import { SpringSecurityMessageSource } from '../../../core/SpringSecurityMessageSource.js';
import { NullUserCache } from '../../../core/userdetails/cache/NullUserCache.js';
import type { UserCache } from '../../../core/userdetails/UserCache.js';
import type { UserDetails } from '../../../core/userdetails/UserDetails.js';
import { UserDetailsService } from '../../../core/userdetails/UserDetailsService.js';
import { UsernameNotFoundException } from '../../../core/userdetails/UsernameNotFoundException.js';
import { RequestAttributeSecurityContextRepository } from '../../context/RequestAttributeSecurityContextRepository.js';
import type { SecurityContextRepository } from '../../context/SecurityContextRepository.js';
import { ChainPosition } from '../../internal/ChainPosition.js';
import { answerOutage, isOutage, markingOutages } from '../../internal/outage.js';
import { required } from '../../internal/required.js';
import { asLoginFailure, detailsFrom, makeCurrent } from '../internal/logins.js';
import { WebAuthenticationDetailsSource } from '../WebAuthenticationDetailsSource.js';
import type { DigestAuthenticationEntryPoint } from './DigestAuthenticationEntryPoint.js';
import { DigestAnswer } from './internal/digests.js';
import { digestSettingsOf } from './internal/digestSettingsOf.js';
import { NonceExpiredException } from './NonceExpiredException.js';

type DetailsSource = AuthenticationDetailsSource<HttpServletRequest, unknown>;

const SCHEME = 'Digest ';
const INCOMPLETE = 'A DigestAuthenticationFilter needs both setUserDetailsService and setAuthenticationEntryPoint to be called';

/**
 * Authenticates a request that has an `Authorization: Digest` header (RFC 2617), and passes it on. It is for old clients only: it
 * needs passwords stored as plain text or MD5, and an answer can be replayed, for any URL, until its nonce expires.
 */
@Implements(MessageSourceAware)
@ChainPosition('DigestAuthenticationFilter')
export class DigestAuthenticationFilter extends GenericFilterBean implements MessageSourceAware {
  protected messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();
  #strategy = SecurityContextHolder.getContextHolderStrategy();
  #detailsSource: DetailsSource = new WebAuthenticationDetailsSource();
  #entryPoint: DigestAuthenticationEntryPoint | null = null;
  #users: UserDetailsService | null = null;
  #userCache: UserCache = new NullUserCache();
  #repository: SecurityContextRepository = new RequestAttributeSecurityContextRepository();
  #passwordAlreadyEncoded = false;
  #createAuthenticatedToken = false;

  override afterPropertiesSet(): Awaitable<void> {
    Assert.isTrue(this.#users !== null && this.#entryPoint !== null, INCOMPLETE);
  }

  doFilter(servletRequest: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    const request = servletRequest as HttpServletRequest;
    const header = request.getHeader('Authorization');
    if (!header?.startsWith(SCHEME)) return chain.doFilter(request, response);
    return this.#logIn(header.slice(SCHEME.length), request, response as HttpServletResponse, chain);
  }

  protected getAuthenticationEntryPoint(): DigestAuthenticationEntryPoint | null {
    return this.#entryPoint;
  }

  setAuthenticationEntryPoint(entryPoint: DigestAuthenticationEntryPoint): void {
    this.#entryPoint = required(entryPoint, 'DigestAuthenticationEntryPoint');
  }

  getUserCache(): UserCache {
    return this.#userCache;
  }

  setUserCache(userCache: UserCache): void {
    this.#userCache = required(userCache, 'UserCache');
  }

  getUserDetailsService(): UserDetailsService | null {
    return this.#users;
  }

  setUserDetailsService(users: Lambda<UserDetailsService, 'loadUserByUsername'>): void {
    this.#users = UserDetailsService.of(users);
  }

  setAuthenticationDetailsSource(source: Lambda<DetailsSource, 'buildDetails'>): void {
    this.#detailsSource = AuthenticationDetailsSource.of(source);
  }

  setMessageSource(messageSource: MessageSource): void {
    this.messages = new MessageSourceAccessor(messageSource);
  }

  /** Whether a stored password is the hex MD5 of `name:realm:password`, rather than plain text. False by default. */
  @Takes(Boolean)
  setPasswordAlreadyEncoded(encoded: boolean): void {
    this.#passwordAlreadyEncoded = encoded;
  }

  /** With true, the token is authenticated and has the user's authorities, whatever the state of the account. False by default. */
  @Takes(Boolean)
  setCreateAuthenticatedToken(create: boolean): void {
    this.#createAuthenticatedToken = create;
  }

  /** By default the login lasts for the request. */
  setSecurityContextRepository(repository: SecurityContextRepository): void {
    this.#repository = required(repository, 'SecurityContextRepository');
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#strategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  async #logIn(fields: string, request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Promise<void> {
    const entryPoint = this.#entryPoint;
    const users = this.#users;
    Assert.state(entryPoint !== null && users !== null, INCOMPLETE);
    const { realm, key } = digestSettingsOf(entryPoint);
    let user: UserDetails;
    try {
      const answer = new DigestAnswer(fields, realm, key, this.messages);
      user = await markingOutages(() => this.#userProvedBy(answer, request.getMethod(), users));
    } catch (thrown) {
      const failure = asLoginFailure(thrown, request, this.logger);
      this.#strategy.setContext(this.#strategy.createEmptyContext());
      return isOutage(failure) ? answerOutage(response) : entryPoint.commence(request, response, failure);
    }
    const token = this.#createAuthenticatedToken
      ? UsernamePasswordAuthenticationToken.authenticated(user, user.getPassword(), user.getAuthorities())
      : UsernamePasswordAuthenticationToken.unauthenticated(user, user.getPassword());
    token.setDetails(detailsFrom(this.#detailsSource, request));
    await this.#repository.saveContext(makeCurrent(token, this.#strategy), request, response);
    await chain.doFilter(request, response);
  }

  async #userProvedBy(answer: DigestAnswer, method: string, users: UserDetailsService): Promise<UserDetails> {
    const isProved = (user: UserDetails): boolean => answer.proves(user.getPassword(), this.#passwordAlreadyEncoded, method);
    const message = (code: string, fallback: string): string =>
      this.messages.getMessage(`DigestAuthenticationFilter.${code}`, fallback);
    let user = await this.#userCache.getUserFromCache(answer.username);
    // A cached user may have an old password.
    if (user == null || !isProved(user)) {
      try {
        user = await users.loadUserByUsername(answer.username);
      } catch (failure) {
        if (!(failure instanceof UsernameNotFoundException)) throw failure;
        throw new BadCredentialsException(message('usernameNotFound', 'The name or password is wrong'));
      }
      Assert.state(user != null, 'loadUserByUsername gave nothing. It must give a user, or throw UsernameNotFoundException.');
      await this.#userCache.putUserInCache(user);
      if (!isProved(user)) throw new BadCredentialsException(message('incorrectResponse', 'The name or password is wrong'));
    }
    if (answer.expiry < Date.now()) throw new NonceExpiredException(message('nonceExpired', 'The nonce has expired'));
    return user;
  }
}
