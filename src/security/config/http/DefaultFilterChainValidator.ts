import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Class } from '../../../lang/Class.js';
import type { Predicate } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen, tryCatch } from '../../../lang/internal/awaitables.js';
import { isInstance } from '../../../lang/internal/interfaces.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { Filter } from '../../../servlet/Filter.js';
import { AnonymousAuthenticationToken } from '../../authentication/AnonymousAuthenticationToken.js';
import { UsernamePasswordAuthenticationToken } from '../../authentication/UsernamePasswordAuthenticationToken.js';
import { decide, isGranted } from '../../authorization/internal/results.js';
import type { Authentication } from '../../core/Authentication.js';
import { ExceptionTranslationFilter } from '../../web/access/ExceptionTranslationFilter.js';
import { AuthorizationFilter } from '../../web/access/intercept/AuthorizationFilter.js';
import { AnonymousAuthenticationFilter } from '../../web/authentication/AnonymousAuthenticationFilter.js';
import { LoginUrlAuthenticationEntryPoint } from '../../web/authentication/LoginUrlAuthenticationEntryPoint.js';
import { DefaultLoginPageGeneratingFilter } from '../../web/authentication/ui/DefaultLoginPageGeneratingFilter.js';
import { UsernamePasswordAuthenticationFilter } from '../../web/authentication/UsernamePasswordAuthenticationFilter.js';
import { BasicAuthenticationFilter } from '../../web/authentication/www/BasicAuthenticationFilter.js';
import { SecurityContextPersistenceFilter } from '../../web/context/SecurityContextPersistenceFilter.js';
import { FilterChainProxy } from '../../web/FilterChainProxy.js';
import { FilterInvocation } from '../../web/FilterInvocation.js';
import type { SecurityFilterChain } from '../../web/SecurityFilterChain.js';
import { SecurityContextHolderAwareRequestFilter } from '../../web/servletapi/SecurityContextHolderAwareRequestFilter.js';
import { SessionManagementFilter } from '../../web/session/SessionManagementFilter.js';
import { checkChains, nameOf, standsAt } from '../internal/chainChecks.js';

const logger = LogFactory.getLog('vernal.security.config.http.DefaultFilterChainValidator');

const ONE_PER_CHAIN: readonly Class<Filter>[] = [
  SecurityContextPersistenceFilter,
  UsernamePasswordAuthenticationFilter,
  SessionManagementFilter,
  BasicAuthenticationFilter,
  SecurityContextHolderAwareRequestFilter,
  ExceptionTranslationFilter,
  AuthorizationFilter,
];

/** Refuses a chain that cannot be reached, and warns of doubled filters and of a login page that needs a login. */
@Implements(FilterChainProxy.FilterChainValidator)
export class DefaultFilterChainValidator implements FilterChainProxy.FilterChainValidator {
  validate(filterChainProxy: FilterChainProxy): void {
    for (const chain of filterChainProxy.getFilterChains()) {
      warnOfDoubles(chain);
      const entryPoint = find(chain.getFilters(), ExceptionTranslationFilter)?.getAuthenticationEntryPoint();
      if (!(entryPoint instanceof LoginUrlAuthenticationEntryPoint)) continue;
      const page = entryPoint.getLoginFormUrl();
      // An asynchronous rule gives its warning later; start-up does not wait for it.
      void tryCatch(
        () => checkLoginPage(filterChainProxy, page),
        (failure) => logger.info(`Could not try out whether the login page ${page} is open to everyone`, failure),
      );
    }
    checkChains(filterChainProxy);
  }
}

function find<T>(filters: readonly unknown[], type: Class<T>): T | undefined {
  return filters.find((filter) => isInstance(type, filter));
}

function warnOfDoubles(chain: SecurityFilterChain): void {
  const warnIfTwo = (name: string, test: Predicate<Filter>): void => {
    if (chain.getFilters().filter(test).length > 1)
      logger.warn(`There is more than one ${name} in ${nameOf(chain)}. One is usually meant.`);
  };
  for (const type of ONE_PER_CHAIN) warnIfTwo(type.name, (filter) => isInstance(type, filter));
  warnIfTwo('FilterSecurityInterceptor', (filter) => standsAt(filter, 'FilterSecurityInterceptor'));
}

function checkLoginPage(proxy: FilterChainProxy, page: string): Awaitable<void> {
  const filters = proxy.getFilters(page) ?? [];
  const manager = find(filters, AuthorizationFilter)?.getAuthorizationManager();
  if (!manager || find(filters, DefaultLoginPageGeneratingFilter)) return;
  const request = new FilterInvocation(page, 'POST').getHttpRequest();
  const admits = (caller: Authentication): Awaitable<boolean> =>
    andThen(
      decide(manager, () => caller, request),
      (result) => result === null || isGranted(result),
    );
  return andThen(admits(UsernamePasswordAuthenticationToken.unauthenticated('', '')), (open) => {
    const anonymous = find(filters, AnonymousAuthenticationFilter);
    const token = anonymous && new AnonymousAuthenticationToken('key', anonymous.getPrincipal(), anonymous.getAuthorities());
    return andThen(open || (token !== undefined && admits(token)), (admitted) => {
      if (!admitted)
        logger.warn(`The login page ${page} itself needs a login, so it will redirect to itself. Open it with permitAll.`);
    });
  });
}
