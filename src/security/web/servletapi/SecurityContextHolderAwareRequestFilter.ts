import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../web/filter/GenericFilterBean.js';
import { AuthenticationManager } from '../../authentication/AuthenticationManager.js';
import type { AuthenticationTrustResolver } from '../../authentication/AuthenticationTrustResolver.js';
import { AuthenticationTrustResolverImpl } from '../../authentication/AuthenticationTrustResolverImpl.js';
import { SecurityContextHolder } from '../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import { CompositeLogoutHandler } from '../authentication/logout/CompositeLogoutHandler.js';
import type { LogoutHandler } from '../authentication/logout/LogoutHandler.js';
import { AuthenticationEntryPoint } from '../AuthenticationEntryPoint.js';
import { HttpSessionSecurityContextRepository } from '../context/HttpSessionSecurityContextRepository.js';
import type { SecurityContextRepository } from '../context/SecurityContextRepository.js';
import { required } from '../internal/required.js';
import { KeptSessionWarning } from '../internal/KeptSessionWarning.js';
import { LoginAwareRequest, type ServletApiSettings } from './internal/LoginAwareRequest.js';

/** Makes the request's `getRemoteUser`, `getUserPrincipal`, `isUserInRole`, `authenticate`, `login` and `logout` work. */
export class SecurityContextHolderAwareRequestFilter extends GenericFilterBean {
  readonly #settings: ServletApiSettings = {
    strategy: SecurityContextHolder.getContextHolderStrategy(),
    repository: new HttpSessionSecurityContextRepository(),
    trustResolver: new AuthenticationTrustResolverImpl(),
    rolePrefix: 'ROLE_',
    entryPoint: null,
    manager: null,
    logoutHandler: null,
    keptSession: new KeptSessionWarning('request.login()'),
  };

  doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    return chain.doFilter(
      new LoginAwareRequest(request as HttpServletRequest, response as HttpServletResponse, this.#settings),
      response,
    );
  }

  /** Where `login` saves the user: the session by default. */
  setSecurityContextRepository(repository: SecurityContextRepository): void {
    this.#settings.repository = required(repository, 'SecurityContextRepository');
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#settings.strategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  /** For `isUserInRole`. `ROLE_` by default. */
  setRolePrefix(rolePrefix: string): void {
    this.#settings.rolePrefix = required(rolePrefix, 'role prefix');
  }

  /** For `authenticate`. */
  setAuthenticationEntryPoint(entryPoint: Lambda<AuthenticationEntryPoint, 'commence'> | null): void {
    this.#settings.entryPoint = entryPoint ? AuthenticationEntryPoint.of(entryPoint) : null;
  }

  /** For `login`. */
  setAuthenticationManager(manager: Lambda<AuthenticationManager, 'authenticate'> | null): void {
    this.#settings.manager = manager ? AuthenticationManager.of(manager) : null;
  }

  /** For `logout`. */
  setLogoutHandlers(logoutHandlers: Iterable<Lambda<LogoutHandler, 'logout'>> | null): void {
    const handlers = [...(logoutHandlers ?? [])];
    this.#settings.logoutHandler = handlers.length > 0 ? new CompositeLogoutHandler(handlers) : null;
  }

  setTrustResolver(trustResolver: AuthenticationTrustResolver): void {
    this.#settings.trustResolver = required(trustResolver, 'AuthenticationTrustResolver');
  }
}
