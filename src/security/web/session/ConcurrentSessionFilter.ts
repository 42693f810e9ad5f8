import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { andThen, requireSync } from '../../../lang/internal/awaitables.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { holdDownstream } from '../../../servlet/internal/ChainLink.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../web/filter/GenericFilterBean.js';
import { SecurityContextHolder } from '../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import type { SessionRegistry } from '../../core/session/SessionRegistry.js';
import { CompositeLogoutHandler } from '../authentication/logout/CompositeLogoutHandler.js';
import type { LogoutHandler } from '../authentication/logout/LogoutHandler.js';
import { SecurityContextLogoutHandler } from '../authentication/logout/SecurityContextLogoutHandler.js';
import { SessionInformationExpiredEvent } from './SessionInformationExpiredEvent.js';
import { SessionInformationExpiredStrategy } from './SessionInformationExpiredStrategy.js';

function explainExpiry(event: SessionInformationExpiredEvent): void {
  const response = event.getResponse();
  response.getWriter().write('This session has ended, perhaps because the same user logged in elsewhere. Log in again.');
  response.flushBuffer();
}

/** Logs out a session that the SessionRegistry has marked as expired, and notes the last use of any other. */
export class ConcurrentSessionFilter extends GenericFilterBean {
  readonly #registry: SessionRegistry;
  readonly #expiredStrategy: SessionInformationExpiredStrategy;
  #logoutHandler: LogoutHandler = new SecurityContextLogoutHandler();
  #strategy: SecurityContextHolderStrategy = SecurityContextHolder.getContextHolderStrategy();

  /** Without a strategy, an expired session gets a 200 with one line of text. */
  constructor(
    sessionRegistry: SessionRegistry,
    expiredStrategy: Lambda<SessionInformationExpiredStrategy, 'onExpiredSessionDetected'> = explainExpiry,
  ) {
    super();
    Assert.notNull(sessionRegistry, 'ConcurrentSessionFilter needs a SessionRegistry');
    this.#registry = sessionRegistry;
    this.#expiredStrategy = SessionInformationExpiredStrategy.of(expiredStrategy);
  }

  override doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    const session = (request as HttpServletRequest).getSession(false);
    if (session === null) return chain.doFilter(request, response);
    return andThen(this.#registry.getSessionInformation(session.getId()), (information) => {
      if (information == null) return chain.doFilter(request, response);
      if (requireSync(information.isExpired(), information, 'isExpired')) {
        return this.#logOut(
          new SessionInformationExpiredEvent(information, request as HttpServletRequest, response as HttpServletResponse, chain),
        );
      }
      return andThen(this.#registry.refreshLastRequest(information.getSessionId()), () => chain.doFilter(request, response));
    });
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    Assert.notNull(strategy, 'A SecurityContextHolderStrategy is required');
    this.#strategy = strategy;
  }

  /** A SecurityContextLogoutHandler by default. */
  setLogoutHandlers(handlers: Iterable<Lambda<LogoutHandler, 'logout'>>): void {
    this.#logoutHandler = new CompositeLogoutHandler(...handlers);
  }

  /** @internal Keeps a session in the registry when its id changes with no session strategy, and perhaps no event. */
  followSession(oldId: string, newId: string): Awaitable<void> {
    const registry = this.#registry;
    return andThen(registry.getSessionInformation(oldId), (known) => {
      if (known == null) return;
      return andThen(registry.removeSessionInformation(oldId), () => registry.registerNewSession(newId, known.getPrincipal()));
    });
  }

  async #logOut(event: SessionInformationExpiredEvent): Promise<void> {
    this.logger.debug('Logging out a session that the SessionRegistry has marked as expired');
    await this.#logoutHandler.logout(event.getRequest(), event.getResponse(), this.#strategy.getContext().getAuthentication());
    await holdDownstream(event.getFilterChain() as FilterChain, () => this.#expiredStrategy.onExpiredSessionDetected(event));
  }
}
