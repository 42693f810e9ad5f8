import type { ApplicationEventPublisher } from '../../../../context/ApplicationEventPublisher.js';
import { ApplicationEventPublisherAware } from '../../../../context/ApplicationEventPublisherAware.js';
import type { MessageSource } from '../../../../context/MessageSource.js';
import { MessageSourceAware } from '../../../../context/MessageSourceAware.js';
import { MessageSourceAccessor } from '../../../../context/support/MessageSourceAccessor.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda, Supplier } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { ServletRequest } from '../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../../web/filter/GenericFilterBean.js';
import { HttpMethod } from '../../../../web/http/HttpMethod.js';
import { AccountStatusUserDetailsChecker } from '../../../authentication/AccountStatusUserDetailsChecker.js';
import { AuthenticationDetailsSource } from '../../../authentication/AuthenticationDetailsSource.js';
import { AuthenticationCredentialsNotFoundException } from '../../../authentication/AuthenticationExceptions.js';
import { UsernamePasswordAuthenticationToken } from '../../../authentication/UsernamePasswordAuthenticationToken.js';
import type { Authentication } from '../../../core/Authentication.js';
import { AuthenticationException } from '../../../core/AuthenticationException.js';
import { SecurityContextHolder } from '../../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../../core/context/SecurityContextHolderStrategy.js';
import { SpringSecurityMessageSource } from '../../../core/SpringSecurityMessageSource.js';
import { UserDetails } from '../../../core/userdetails/UserDetails.js';
import { UserDetailsChecker } from '../../../core/userdetails/UserDetailsChecker.js';
import { UserDetailsService } from '../../../core/userdetails/UserDetailsService.js';
import { HttpSessionSecurityContextRepository } from '../../context/HttpSessionSecurityContextRepository.js';
import type { SecurityContextRepository } from '../../context/SecurityContextRepository.js';
import { PathPatternRequestMatcher } from '../../servlet/util/matcher/PathPatternRequestMatcher.js';
import { RequestMatcher } from '../../util/matcher/RequestMatcher.js';
import { UrlUtils } from '../../util/UrlUtils.js';
import { AuthenticationFailureHandler } from '../AuthenticationFailureHandler.js';
import { AuthenticationSuccessHandler } from '../AuthenticationSuccessHandler.js';
import { makeCurrent } from '../internal/logins.js';
import { SimpleUrlAuthenticationFailureHandler } from '../SimpleUrlAuthenticationFailureHandler.js';
import { SimpleUrlAuthenticationSuccessHandler } from '../SimpleUrlAuthenticationSuccessHandler.js';
import { WebAuthenticationDetailsSource } from '../WebAuthenticationDetailsSource.js';
import { AuthenticationSwitchUserEvent } from './AuthenticationSwitchUserEvent.js';
import { SwitchUserAuthorityChanger } from './SwitchUserAuthorityChanger.js';
import { SwitchUserGrantedAuthority } from './SwitchUserGrantedAuthority.js';

const postTo = (pattern: string): RequestMatcher => PathPatternRequestMatcher.pathPattern(HttpMethod.POST, pattern);

/**
 * Lets one user act as another: POST `/login/impersonate` with a `username`, and POST `/logout/impersonate` to return.
 * It does not check who asks. Put it after AuthorizationFilter, with a rule that guards the first URL.
 */
@Implements(ApplicationEventPublisherAware, MessageSourceAware)
export class SwitchUserFilter extends GenericFilterBean implements ApplicationEventPublisherAware, MessageSourceAware {
  static readonly SPRING_SECURITY_SWITCH_USERNAME_KEY = 'username';
  static readonly ROLE_PREVIOUS_ADMINISTRATOR = 'ROLE_PREVIOUS_ADMINISTRATOR';

  protected messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();
  #switchMatcher = postTo('/login/impersonate');
  #exitMatcher = postTo('/logout/impersonate');
  #usernameParameter: string = SwitchUserFilter.SPRING_SECURITY_SWITCH_USERNAME_KEY;
  #role: string = SwitchUserFilter.ROLE_PREVIOUS_ADMINISTRATOR;
  #users: UserDetailsService | null = null;
  #checker: UserDetailsChecker = new AccountStatusUserDetailsChecker();
  #changer: SwitchUserAuthorityChanger | null = null;
  #detailsSource: AuthenticationDetailsSource<HttpServletRequest> = new WebAuthenticationDetailsSource();
  #targetUrl: string | null = null;
  #failureUrl: string | null = null;
  #successHandler: AuthenticationSuccessHandler | null = null;
  #failureHandler: AuthenticationFailureHandler | null = null;
  #publisher: ApplicationEventPublisher | null = null;
  #repository: SecurityContextRepository = new HttpSessionSecurityContextRepository();
  #strategy: SecurityContextHolderStrategy = SecurityContextHolder.getContextHolderStrategy();

  override afterPropertiesSet(): void {
    this.#userDetailsService();
    this.#handlers();
  }

  override doFilter(servletRequest: ServletRequest, servletResponse: ServletResponse, chain: FilterChain): Awaitable<void> {
    const request = servletRequest as HttpServletRequest;
    const response = servletResponse as HttpServletResponse;
    if (requireSync(this.requiresSwitchUser(request), this, 'requiresSwitchUser')) return this.#switch(request, response);
    if (requireSync(this.requiresExitUser(request), this, 'requiresExitUser'))
      return this.#become(() => this.attemptExitUser(request), request, response);
    return chain.doFilter(request, response);
  }

  setUserDetailsService(userDetailsService: Lambda<UserDetailsService, 'loadUserByUsername'>): void {
    this.#users = UserDetailsService.of(userDetailsService);
  }

  /** Matches POST only. */
  setSwitchUserUrl(switchUserUrl: string): void {
    this.#switchMatcher = postTo(switchUserUrl);
  }

  setSwitchUserMatcher(matcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#switchMatcher = RequestMatcher.of(matcher);
  }

  /** Matches POST only. */
  setExitUserUrl(exitUserUrl: string): void {
    this.#exitMatcher = postTo(exitUserUrl);
  }

  setExitUserMatcher(matcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#exitMatcher = RequestMatcher.of(matcher);
  }

  /** Where a switch or an exit redirects. Give this or a success handler. */
  setTargetUrl(targetUrl: string): void {
    this.#targetUrl = targetUrl;
  }

  setSuccessHandler(handler: Lambda<AuthenticationSuccessHandler, 'onAuthenticationSuccess'>): void {
    this.#successHandler = AuthenticationSuccessHandler.of(handler);
  }

  /** Where a failed switch redirects. Without this or a failure handler, it answers 401. */
  setSwitchFailureUrl(switchFailureUrl: string): void {
    Assert.isTrue(
      UrlUtils.isValidRedirectUrl(switchFailureUrl),
      'The URL for a failed switch must start with "/" or be absolute',
    );
    this.#failureUrl = switchFailureUrl;
  }

  setFailureHandler(handler: Lambda<AuthenticationFailureHandler, 'onAuthenticationFailure'>): void {
    this.#failureHandler = AuthenticationFailureHandler.of(handler);
  }

  setSwitchUserAuthorityChanger(changer: Lambda<SwitchUserAuthorityChanger, 'modifyGrantedAuthorities'>): void {
    this.#changer = SwitchUserAuthorityChanger.of(changer);
  }

  /** By default, refuses a target that is locked, disabled or expired. */
  setUserDetailsChecker(checker: Lambda<UserDetailsChecker, 'check'>): void {
    this.#checker = UserDetailsChecker.of(checker);
  }

  setUsernameParameter(usernameParameter: string): void {
    Assert.hasText(usernameParameter, 'The name of the user name parameter must not be empty');
    this.#usernameParameter = usernameParameter;
  }

  /** The authority that marks a switched user. */
  setSwitchAuthorityRole(role: string): void {
    Assert.notNull(role, 'The authority that marks a switched user is required');
    this.#role = role;
  }

  setAuthenticationDetailsSource(source: Lambda<AuthenticationDetailsSource<HttpServletRequest>, 'buildDetails'>): void {
    this.#detailsSource = AuthenticationDetailsSource.of(source);
  }

  setApplicationEventPublisher(publisher: ApplicationEventPublisher): void {
    this.#publisher = publisher;
  }

  setMessageSource(messageSource: MessageSource): void {
    Assert.notNull(messageSource, 'A MessageSource is required');
    this.messages = new MessageSourceAccessor(messageSource);
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    Assert.notNull(strategy, 'A SecurityContextHolderStrategy is required');
    this.#strategy = strategy;
  }

  setSecurityContextRepository(repository: SecurityContextRepository): void {
    Assert.notNull(repository, 'A SecurityContextRepository is required');
    this.#repository = repository;
  }

  protected requiresSwitchUser(request: HttpServletRequest): boolean {
    return this.#switchMatcher.matches(request);
  }

  protected requiresExitUser(request: HttpServletRequest): boolean {
    return this.#exitMatcher.matches(request);
  }

  /** The target's Authentication. Switches do not nest: an exit always returns to the user who logged in. */
  protected attemptSwitchUser(request: HttpServletRequest): Awaitable<Authentication>;
  protected async attemptSwitchUser(request: HttpServletRequest): Promise<Authentication> {
    const target = await this.#userDetailsService().loadUserByUsername(request.getParameter(this.#usernameParameter) ?? '');
    await this.#checker.check(target);
    const original = await this.#original(request);
    const own = [...target.getAuthorities()];
    const granted = this.#changer ? await this.#changer.modifyGrantedAuthorities(target, original, own) : own;
    const switched = UsernamePasswordAuthenticationToken.authenticated(target, target.getPassword(), [
      ...granted,
      new SwitchUserGrantedAuthority(this.#role, original),
    ]);
    switched.setDetails(await this.#detailsSource.buildDetails(request));
    await this.#publisher?.publishEvent(new AuthenticationSwitchUserEvent(this.#current() ?? original, target));
    return switched;
  }

  /** The Authentication from before the switch. Throws AuthenticationCredentialsNotFoundException if there was no switch. */
  protected attemptExitUser(_request: HttpServletRequest): Awaitable<Authentication>;
  protected async attemptExitUser(_request: HttpServletRequest): Promise<Authentication> {
    const current = this.#current();
    if (current === null) {
      throw new AuthenticationCredentialsNotFoundException(
        this.messages.getMessage('SwitchUserFilter.noCurrentUser', 'Nobody is logged in'),
      );
    }
    const original = current
      .getAuthorities()
      .findLast((each) => each instanceof SwitchUserGrantedAuthority)
      ?.getSource();
    if (original === undefined) {
      throw new AuthenticationCredentialsNotFoundException(
        this.messages.getMessage(
          'SwitchUserFilter.noOriginalAuthentication',
          'This user has not switched, so there is nobody to return to',
        ),
      );
    }
    const principal = original.getPrincipal();
    await this.#publisher?.publishEvent(
      new AuthenticationSwitchUserEvent(current, principal instanceof UserDetails ? principal : null),
    );
    return original;
  }

  async #switch(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    try {
      await this.#become(() => this.attemptSwitchUser(request), request, response);
    } catch (failure) {
      if (!(failure instanceof AuthenticationException)) throw failure;
      this.logger.debug(`The switch of user failed. ${failure.name}: ${failure.message}`);
      await this.#handlers().failure.onAuthenticationFailure(request, response, failure);
    }
  }

  async #become(
    attempt: Supplier<Awaitable<Authentication>>,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<void> {
    const { success } = this.#handlers();
    const authentication = await attempt();
    const context = makeCurrent(authentication, this.#strategy);
    await this.#repository.saveContext(context, request, response);
    await success.onAuthenticationSuccess(request, response, authentication);
  }

  async #original(request: HttpServletRequest): Promise<Authentication> {
    try {
      return await this.attemptExitUser(request);
    } catch (failure) {
      if (!(failure instanceof AuthenticationCredentialsNotFoundException)) throw failure;
      const current = this.#current();
      Assert.notNull(
        current,
        'Nobody is logged in who could switch. Put SwitchUserFilter after AuthorizationFilter, and guard its URL.',
      );
      return current;
    }
  }

  #current(): Authentication | null {
    return this.#strategy.getContext().getAuthentication();
  }

  #userDetailsService(): UserDetailsService {
    Assert.notNull(this.#users, 'SwitchUserFilter needs a UserDetailsService. Call setUserDetailsService().');
    return this.#users;
  }

  #handlers(): { success: AuthenticationSuccessHandler; failure: AuthenticationFailureHandler } {
    Assert.isTrue(
      (this.#targetUrl === null) !== (this.#successHandler === null),
      'SwitchUserFilter needs either a targetUrl or a successHandler, and not both',
    );
    Assert.isTrue(
      this.#failureUrl === null || this.#failureHandler === null,
      'SwitchUserFilter takes a switchFailureUrl or a failureHandler, not both',
    );
    return {
      success: this.#successHandler ?? new SimpleUrlAuthenticationSuccessHandler(this.#targetUrl as string),
      failure: this.#failureHandler ?? new SimpleUrlAuthenticationFailureHandler(this.#failureUrl ?? undefined),
    };
  }
}
