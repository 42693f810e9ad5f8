import { mustAwait } from '../../../../lang/internal/ignoredChecks.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { ServletException } from '../../../../servlet/ServletException.js';
import { AuthenticationCredentialsNotFoundException } from '../../../authentication/AuthenticationExceptions.js';
import type { AuthenticationManager } from '../../../authentication/AuthenticationManager.js';
import type { AuthenticationTrustResolver } from '../../../authentication/AuthenticationTrustResolver.js';
import { UsernamePasswordAuthenticationToken } from '../../../authentication/UsernamePasswordAuthenticationToken.js';
import type { Authentication } from '../../../core/Authentication.js';
import { AuthenticationException } from '../../../core/AuthenticationException.js';
import type { SecurityContextHolderStrategy } from '../../../core/context/SecurityContextHolderStrategy.js';
import { authenticateWith, makeCurrent } from '../../authentication/internal/logins.js';
import type { LogoutHandler } from '../../authentication/logout/LogoutHandler.js';
import { WebAuthenticationDetails } from '../../authentication/WebAuthenticationDetails.js';
import type { AuthenticationEntryPoint } from '../../AuthenticationEntryPoint.js';
import type { SecurityContextRepository } from '../../context/SecurityContextRepository.js';
import type { KeptSessionWarning } from '../../internal/KeptSessionWarning.js';
import { SecurityContextHolderAwareRequestWrapper } from '../SecurityContextHolderAwareRequestWrapper.js';

/** What SecurityContextHolderAwareRequestFilter is configured with. Where a part is null, the container's method is used. */
export interface ServletApiSettings {
  strategy: SecurityContextHolderStrategy;
  repository: SecurityContextRepository;
  trustResolver: AuthenticationTrustResolver;
  rolePrefix: string;
  entryPoint: AuthenticationEntryPoint | null;
  manager: AuthenticationManager | null;
  logoutHandler: LogoutHandler | null;
  keptSession: KeptSessionWarning;
}

/** Adds `authenticate`, `login` and `logout`. */
export class LoginAwareRequest extends SecurityContextHolderAwareRequestWrapper {
  readonly #response: HttpServletResponse;
  readonly #settings: ServletApiSettings;

  constructor(request: HttpServletRequest, response: HttpServletResponse, settings: ServletApiSettings) {
    super(request, settings.trustResolver, settings.rolePrefix);
    this.setSecurityContextHolderStrategy(settings.strategy);
    this.#response = response;
    this.#settings = settings;
  }

  override async authenticate(response: HttpServletResponse): Promise<boolean> {
    const { entryPoint } = this.#settings;
    if (entryPoint === null) return super.authenticate(response);
    if (this.getUserPrincipal() !== null) return true;
    await entryPoint.commence(this, response, new AuthenticationCredentialsNotFoundException('Nobody is logged in'));
    return false;
  }

  override login(username: string, password: string): Promise<void> {
    return mustAwait('request.login', this.#login(username, password));
  }

  async #login(username: string, password: string): Promise<void> {
    if (this.getUserPrincipal() !== null)
      throw new ServletException('Someone is logged in already. Call request.logout() first.');
    const { manager, strategy, repository } = this.#settings;
    if (manager === null) return super.login(username, password);
    const attempt = UsernamePasswordAuthenticationToken.unauthenticated(username, password);
    attempt.setDetails(new WebAuthenticationDetails(this));
    let result: Authentication;
    try {
      result = await authenticateWith(manager, attempt);
    } catch (failure) {
      if (!(failure instanceof AuthenticationException)) throw failure;
      strategy.clearContext();
      throw new ServletException(failure.message, failure);
    }
    this.#settings.keptSession.watch(this, this.#response);
    await repository.saveContext(makeCurrent(result, strategy), this, this.#response);
  }

  override logout(): Promise<void> {
    return mustAwait('request.logout', this.#logout());
  }

  async #logout(): Promise<void> {
    const { logoutHandler, strategy } = this.#settings;
    if (logoutHandler === null) return super.logout();
    await logoutHandler.logout(this, this.#response, strategy.getContext().getAuthentication());
  }
}
