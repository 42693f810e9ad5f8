import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { Log } from '../../../../lang/Log.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import { SecurityContextHolder } from '../../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../../core/context/SecurityContextHolderStrategy.js';
import { HttpSessionSecurityContextRepository } from '../../context/HttpSessionSecurityContextRepository.js';
import type { SecurityContextRepository } from '../../context/SecurityContextRepository.js';
import { required } from '../../internal/required.js';
import { LogoutHandler } from './LogoutHandler.js';

/** Ends the session, clears the security context, and saves an empty one so that the login is gone even if the session is kept. */
@Implements(LogoutHandler)
export class SecurityContextLogoutHandler implements LogoutHandler {
  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  #strategy = SecurityContextHolder.getContextHolderStrategy();
  #repository: SecurityContextRepository = new HttpSessionSecurityContextRepository();
  #invalidateHttpSession = true;
  #clearAuthentication = true;

  logout(request: HttpServletRequest, response: HttpServletResponse, _authentication: Authentication | null): Awaitable<void> {
    Assert.notNull(request, 'A logout needs the request');
    const session = this.#invalidateHttpSession ? request.getSession(false) : null;
    if (session !== null) {
      session.invalidate();
      this.logger.debug('Invalidated the session');
    }
    const context = this.#strategy.getContext();
    this.#strategy.clearContext();
    if (this.#clearAuthentication) context.setAuthentication(null);
    return this.#repository.saveContext(this.#strategy.createEmptyContext(), request, response);
  }

  isInvalidateHttpSession(): boolean {
    return this.#invalidateHttpSession;
  }

  /** True by default. */
  @Takes(Boolean)
  setInvalidateHttpSession(invalidateHttpSession: boolean): void {
    this.#invalidateHttpSession = invalidateHttpSession;
  }

  /** Whether the context object itself is emptied, which other requests under way may share. True by default. */
  @Takes(Boolean)
  setClearAuthentication(clearAuthentication: boolean): void {
    this.#clearAuthentication = clearAuthentication;
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#strategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  /** The session's by default. */
  setSecurityContextRepository(repository: SecurityContextRepository): void {
    this.#repository = required(repository, 'SecurityContextRepository');
  }
}
