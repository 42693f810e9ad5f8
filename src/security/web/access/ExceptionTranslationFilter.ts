import type { MessageSource } from '../../../context/MessageSource.js';
import { MessageSourceAware } from '../../../context/MessageSourceAware.js';
import { MessageSourceAccessor } from '../../../context/support/MessageSourceAccessor.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { IOException } from '../../../lang/Exceptions.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen, isPromise } from '../../../lang/internal/awaitables.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { holdDownstream } from '../../../servlet/internal/ChainLink.js';
import { ServletException } from '../../../servlet/ServletException.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../web/filter/GenericFilterBean.js';
import { AccessDeniedException } from '../../access/AccessDeniedException.js';
import { InsufficientAuthenticationException } from '../../authentication/AuthenticationExceptions.js';
import type { AuthenticationTrustResolver } from '../../authentication/AuthenticationTrustResolver.js';
import { AuthenticationTrustResolverImpl } from '../../authentication/AuthenticationTrustResolverImpl.js';
import { AuthenticationException } from '../../core/AuthenticationException.js';
import { SecurityContextHolder } from '../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import { SpringSecurityMessageSource } from '../../core/SpringSecurityMessageSource.js';
import { noteThrownDenial } from '../../diagnostics/internal/denials.js';
import { AuthenticationEntryPoint } from '../AuthenticationEntryPoint.js';
import { isOutage, reportOutage } from '../internal/outage.js';
import { required } from '../internal/required.js';
import { HttpSessionRequestCache } from '../savedrequest/HttpSessionRequestCache.js';
import type { RequestCache } from '../savedrequest/RequestCache.js';
import { ThrowableAnalyzer } from '../util/ThrowableAnalyzer.js';
import { AccessDeniedHandler } from './AccessDeniedHandler.js';
import { AccessDeniedHandlerImpl } from './AccessDeniedHandlerImpl.js';

/**
 * Turns the security exceptions of the filters after it, and of the servlet, into answers. An AuthenticationException, or a denial
 * of someone anonymous or only remembered, goes to the entry point; any other denial goes to the AccessDeniedHandler.
 */
@Implements(MessageSourceAware)
export class ExceptionTranslationFilter extends GenericFilterBean implements MessageSourceAware {
  protected messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();
  readonly #entryPoint: AuthenticationEntryPoint;
  readonly #requestCache: RequestCache;
  #strategy = SecurityContextHolder.getContextHolderStrategy();
  #accessDeniedHandler: AccessDeniedHandler = new AccessDeniedHandlerImpl();
  #trustResolver: AuthenticationTrustResolver = new AuthenticationTrustResolverImpl();
  #analyzer = new ThrowableAnalyzer();

  constructor(
    authenticationEntryPoint: Lambda<AuthenticationEntryPoint, 'commence'>,
    requestCache: RequestCache = new HttpSessionRequestCache(),
  ) {
    super();
    this.#entryPoint = AuthenticationEntryPoint.of(authenticationEntryPoint);
    this.#requestCache = required(requestCache, 'RequestCache');
  }

  doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    let result: Awaitable<void>;
    try {
      result = chain.doFilter(request, response);
    } catch (failure) {
      return this.#translate(request, response, chain, failure);
    }
    return isPromise(result)
      ? result.then(undefined, (failure: unknown) => this.#translate(request, response, chain, failure))
      : result;
  }

  /** Forgets the user for this request, saves the request for after the login, and calls the entry point. */
  protected sendStartAuthentication(
    request: HttpServletRequest,
    response: HttpServletResponse,
    _chain: FilterChain,
    reason: AuthenticationException,
  ): Awaitable<void> {
    this.#strategy.setContext(this.#strategy.createEmptyContext());
    return andThen(this.#requestCache.saveRequest(request, response), () => this.#entryPoint.commence(request, response, reason));
  }

  getAuthenticationEntryPoint(): AuthenticationEntryPoint {
    return this.#entryPoint;
  }

  protected getAuthenticationTrustResolver(): AuthenticationTrustResolver {
    return this.#trustResolver;
  }

  setAccessDeniedHandler(accessDeniedHandler: Lambda<AccessDeniedHandler, 'handle'>): void {
    this.#accessDeniedHandler = AccessDeniedHandler.of(accessDeniedHandler);
  }

  setAuthenticationTrustResolver(trustResolver: AuthenticationTrustResolver): void {
    this.#trustResolver = required(trustResolver, 'AuthenticationTrustResolver');
  }

  setThrowableAnalyzer(throwableAnalyzer: ThrowableAnalyzer): void {
    this.#analyzer = required(throwableAnalyzer, 'ThrowableAnalyzer');
  }

  setMessageSource(messageSource: MessageSource): void {
    this.messages = new MessageSourceAccessor(required(messageSource, 'MessageSource'));
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#strategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  #translate(
    servletRequest: ServletRequest,
    servletResponse: ServletResponse,
    chain: FilterChain,
    failure: unknown,
  ): Awaitable<void> {
    const request = servletRequest as HttpServletRequest;
    const response = servletResponse as HttpServletResponse;
    const causes =
      failure instanceof Error && !(failure instanceof IOException) ? this.#analyzer.determineCauseChain(failure) : [];
    const found =
      this.#analyzer.getFirstThrowableOfType(AuthenticationException, causes) ??
      this.#analyzer.getFirstThrowableOfType(AccessDeniedException, causes);
    if (found === null) throw failure;
    if (response.isCommitted()) {
      throw new ServletException(
        `${found.name} came too late to be answered: the response is committed. Check access before writing.`,
        failure,
      );
    }
    if (isOutage(found)) return reportOutage(request, response, failure);
    noteThrownDenial(this, request, found, this.#strategy);
    const reason = found instanceof AuthenticationException ? found : this.#reasonToLogIn(found);
    this.logger.trace(() => `${found.name} goes to the ${reason ? 'entry point' : 'access-denied handler'}`);
    if (reason === null) return this.#accessDeniedHandler.handle(request, response, found);
    return holdDownstream(chain, () => this.sendStartAuthentication(request, response, chain, reason));
  }

  /** Null when logging in would not help. */
  #reasonToLogIn(denial: AccessDeniedException): AuthenticationException | null {
    const authentication = this.#strategy.getContext().getAuthentication();
    if (!this.#trustResolver.isAnonymous(authentication) && !this.#trustResolver.isRememberMe(authentication)) return null;
    const message = this.messages.getMessage(
      'ExceptionTranslationFilter.insufficientAuthentication',
      'This resource needs a full login',
    );
    const reason = new InsufficientAuthenticationException(message, denial);
    if (authentication !== null) reason.setAuthenticationRequest(authentication);
    return reason;
  }
}
