import { Assert } from '../../../lang/Assert.js';
import type { Supplier } from '../../../lang/Functions.js';
import { tryFinally } from '../../../lang/internal/awaitables.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import { RequestScope } from '../../../lang/internal/RequestScope.js';
import { Authentication } from '../Authentication.js';
import type { DeferredSecurityContext } from './DeferredSecurityContext.js';
import { getDeferredContext, setDeferredContext } from './internal/deferredContexts.js';
import { GlobalStrategy, RequestScopeStrategy } from './internal/holderStrategies.js';
import type { SecurityContext } from './SecurityContext.js';
import { SecurityContextHolderStrategy } from './SecurityContextHolderStrategy.js';

let strategy: SecurityContextHolderStrategy = new RequestScopeStrategy();
let initializeCount = 1;

/**
 * Gives the current request's SecurityContext to any code that the request calls or awaits.
 * While a server runs, code that belongs to no request reads an empty context and cannot set one: see {@link runAs}.
 */
export class SecurityContextHolder {
  /** The default: a context for each request. */
  static readonly MODE_THREADLOCAL = 'MODE_THREADLOCAL';
  /** The same as the default, since work that a request starts always inherits its context. */
  static readonly MODE_INHERITABLETHREADLOCAL = 'MODE_INHERITABLETHREADLOCAL';
  /** One context for the whole process. For single-user programs, never for a server. */
  static readonly MODE_GLOBAL = 'MODE_GLOBAL';

  static clearContext(): void {
    strategy.clearContext();
  }

  /** Never null, though its authentication may be. */
  static getContext(): SecurityContext {
    return strategy.getContext();
  }

  static getDeferredContext(): Supplier<SecurityContext> {
    return getDeferredContext(strategy);
  }

  static setContext(context: SecurityContext): void {
    strategy.setContext(context);
  }

  static setDeferredContext(deferredContext: Supplier<SecurityContext> | DeferredSecurityContext): void {
    setDeferredContext(strategy, deferredContext);
  }

  static createEmptyContext(): SecurityContext {
    return strategy.createEmptyContext();
  }

  /**
   * Runs a job or a test as this user, apart from any request, as Java would on a thread of its own. All that the action
   * awaits or schedules sees the user; the caller's context is untouched. Gives the action's result. Not in Spring.
   *
   * @example
   * ```ts
   * const robot = UsernamePasswordAuthenticationToken.authenticated('robot', null, AuthorityUtils.createAuthorityList('ROLE_JOB'));
   * await SecurityContextHolder.runAs(robot, () => reports.sendAll());
   * ```
   */
  static runAs<T>(authentication: Authentication | null, action: () => T): T {
    Assert.isTrue(
      authentication === null || authentication instanceof Authentication,
      () => `runAs() takes an Authentication, or null for nobody, but got ${describeType(authentication)}`,
    );
    const current = strategy;
    const scope = RequestScope.detach();
    return RequestScope.run(() => {
      const previous = current.getContext();
      const context = current.createEmptyContext();
      context.setAuthentication(authentication);
      current.setContext(context);
      if (scope.securityContext !== null) return action();
      // This strategy keeps its context outside the scope, so the earlier one has to be put back.
      return tryFinally(action, () => current.setContext(previous)) as T;
    }, scope);
  }

  /** How many strategies have been installed, the default included. */
  static getInitializeCount(): number {
    return initializeCount;
  }

  /** Installs a new strategy of one of the `MODE_` kinds. Call it before the application starts. */
  static setStrategyName(strategyName: string | null): void {
    const perRequest = [SecurityContextHolder.MODE_THREADLOCAL, SecurityContextHolder.MODE_INHERITABLETHREADLOCAL];
    const global = strategyName === SecurityContextHolder.MODE_GLOBAL;
    Assert.isTrue(
      global || !strategyName || perRequest.includes(strategyName),
      `"${strategyName}" is not a strategy. Use a MODE_ constant, or pass your own to setContextHolderStrategy().`,
    );
    SecurityContextHolder.setContextHolderStrategy(global ? new GlobalStrategy() : new RequestScopeStrategy());
  }

  /** Call it before the application starts: filters keep the strategy that they were made with. */
  static setContextHolderStrategy(contextHolderStrategy: SecurityContextHolderStrategy): void {
    Assert.isInstanceOf(SecurityContextHolderStrategy, contextHolderStrategy);
    strategy = contextHolderStrategy;
    initializeCount++;
  }

  static getContextHolderStrategy(): SecurityContextHolderStrategy {
    return strategy;
  }

  toString(): string {
    return `SecurityContextHolder [strategy=${describeType(strategy)}, initializeCount=${initializeCount}]`;
  }
}
