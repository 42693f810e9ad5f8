import { Assert } from '../../../../../../lang/Assert.js';
import type { Class } from '../../../../../../lang/Class.js';
import type { Lambda } from '../../../../../../lang/Functions.js';
import { describeType } from '../../../../../../lang/internal/interfaces.js';
import { Filter } from '../../../../../../servlet/Filter.js';
import { describeFilter } from '../../../../../../servlet/internal/describeFilter.js';
import { CorsFilter } from '../../../../../../web/filter/CorsFilter.js';
import { ExceptionTranslationFilter } from '../../../../../web/access/ExceptionTranslationFilter.js';
import { AuthorizationFilter } from '../../../../../web/access/intercept/AuthorizationFilter.js';
import { AnonymousAuthenticationFilter } from '../../../../../web/authentication/AnonymousAuthenticationFilter.js';
import { AuthenticationFilter } from '../../../../../web/authentication/AuthenticationFilter.js';
import { LogoutFilter } from '../../../../../web/authentication/logout/LogoutFilter.js';
import { AbstractPreAuthenticatedProcessingFilter } from '../../../../../web/authentication/preauth/AbstractPreAuthenticatedProcessingFilter.js';
import { X509AuthenticationFilter } from '../../../../../web/authentication/preauth/x509/X509AuthenticationFilter.js';
import { RememberMeAuthenticationFilter } from '../../../../../web/authentication/rememberme/RememberMeAuthenticationFilter.js';
import { SwitchUserFilter } from '../../../../../web/authentication/switchuser/SwitchUserFilter.js';
import { DefaultLoginPageGeneratingFilter } from '../../../../../web/authentication/ui/DefaultLoginPageGeneratingFilter.js';
import { DefaultLogoutPageGeneratingFilter } from '../../../../../web/authentication/ui/DefaultLogoutPageGeneratingFilter.js';
import { DefaultResourcesFilter } from '../../../../../web/authentication/ui/DefaultResourcesFilter.js';
import { UsernamePasswordAuthenticationFilter } from '../../../../../web/authentication/UsernamePasswordAuthenticationFilter.js';
import { BasicAuthenticationFilter } from '../../../../../web/authentication/www/BasicAuthenticationFilter.js';
import { DigestAuthenticationFilter } from '../../../../../web/authentication/www/DigestAuthenticationFilter.js';
import { WebAsyncManagerIntegrationFilter } from '../../../../../web/context/request/async/WebAsyncManagerIntegrationFilter.js';
import { SecurityContextHolderFilter } from '../../../../../web/context/SecurityContextHolderFilter.js';
import { SecurityContextPersistenceFilter } from '../../../../../web/context/SecurityContextPersistenceFilter.js';
import { CsrfFilter } from '../../../../../web/csrf/CsrfFilter.js';
import { HeaderWriterFilter } from '../../../../../web/header/HeaderWriterFilter.js';
import { type PositionName, orderOfPosition, positionOf } from '../../../../../web/internal/ChainPosition.js';
import { RequestCacheAwareFilter } from '../../../../../web/savedrequest/RequestCacheAwareFilter.js';
import { SecurityContextHolderAwareRequestFilter } from '../../../../../web/servletapi/SecurityContextHolderAwareRequestFilter.js';
import { ConcurrentSessionFilter } from '../../../../../web/session/ConcurrentSessionFilter.js';
import { DisableEncodeUrlFilter } from '../../../../../web/session/DisableEncodeUrlFilter.js';
import { ForceEagerSessionCreationFilter } from '../../../../../web/session/ForceEagerSessionCreationFilter.js';
import { SessionManagementFilter } from '../../../../../web/session/SessionManagementFilter.js';
import { HttpsRedirectFilter } from '../../../../../web/transport/HttpsRedirectFilter.js';

/** Filters that cannot declare their position themselves, or that every chain loads anyway. Others use `@ChainPosition`. */
const STANDARD = new Map<object, PositionName>(
  Object.entries({
    DisableEncodeUrlFilter,
    ForceEagerSessionCreationFilter,
    HttpsRedirectFilter,
    WebAsyncManagerIntegrationFilter,
    SecurityContextHolderFilter,
    SecurityContextPersistenceFilter,
    HeaderWriterFilter,
    CorsFilter,
    CsrfFilter,
    LogoutFilter,
    X509AuthenticationFilter,
    AbstractPreAuthenticatedProcessingFilter,
    UsernamePasswordAuthenticationFilter,
    DefaultResourcesFilter,
    DefaultLoginPageGeneratingFilter,
    DefaultLogoutPageGeneratingFilter,
    ConcurrentSessionFilter,
    DigestAuthenticationFilter,
    BasicAuthenticationFilter,
    AuthenticationFilter,
    RequestCacheAwareFilter,
    SecurityContextHolderAwareRequestFilter,
    RememberMeAuthenticationFilter,
    AnonymousAuthenticationFilter,
    SessionManagementFilter,
    ExceptionTranslationFilter,
    AuthorizationFilter,
    SwitchUserFilter,
  } satisfies Partial<Record<PositionName, Class>>).map(([name, type]) => [type, name as PositionName]),
);

/** The filters of one chain, and where each goes. */
export class FilterOrder {
  readonly #added = new Map<object, number>();
  readonly #filters: { filter: Filter; order: number }[] = [];

  /** Puts a filter at the position of its own class. */
  add(filter: Filter): void {
    Assert.isInstanceOf(Filter, filter, 'addFilter takes an instance of a filter');
    const order = this.#orderOf(filter.constructor);
    Assert.notNull(
      order,
      () => `${describeFilter(filter)} has no position of its own in a chain. Use addFilterBefore or addFilterAfter.`,
    );
    this.#filters.push({ filter, order });
  }

  /** Puts a filter next to the position of a class. From then on, its own class names its position. */
  addNear(given: Lambda<Filter, 'doFilter'>, reference: Class<Filter>, offset: -1 | 0 | 1): void {
    const filter = Filter.of(given);
    Assert.isTrue(
      typeof reference === 'function',
      () => `A position is named by a filter's class, but got ${describeType(reference)}`,
    );
    const near = this.#orderOf(reference);
    Assert.notNull(
      near,
      () =>
        `${reference.name} has no position in this chain, so ${describeFilter(filter)} cannot go next to it. Name a standard filter, or add a ${reference.name} first.`,
    );
    this.#filters.push({ filter, order: near + offset });
    const type = filter.constructor;
    if (filter === given && type !== Object && !this.#added.has(type)) this.#added.set(type, near + offset);
  }

  /** Of filters that share a position, the one added first runs first. */
  sorted(): Filter[] {
    return this.#filters.toSorted((left, right) => left.order - right.order).map(({ filter }) => filter);
  }

  #orderOf(type: object | null): number | undefined {
    if (type === null) return undefined;
    const position = STANDARD.get(type) ?? positionOf(type);
    if (position) return orderOfPosition(position);
    return this.#added.get(type) ?? this.#orderOf(Object.getPrototypeOf(type) as object | null);
  }
}
