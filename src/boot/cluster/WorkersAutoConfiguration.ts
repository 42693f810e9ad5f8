import { Bean } from '../../context/annotation/Bean.js';
import { Condition } from '../../context/annotation/Condition.js';
import { Conditional } from '../../context/annotation/Conditional.js';
import { ApplicationContext } from '../../context/ApplicationContext.js';
import { SmartInitializingSingleton } from '../../context/beans/factory/SmartInitializingSingleton.js';
import { Ordered } from '../../context/core/Ordered.js';
import { DataSource } from '../../jdbc/DataSource.js';
import { EmbeddedDataSource } from '../../jdbc/datasource/EmbeddedDataSource.js';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import { Implements } from '../../lang/Implements.js';
import { DispatcherType } from '../../servlet/DispatcherType.js';
import { Filter } from '../../servlet/Filter.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../servlet/http/HttpServletRequestWrapper.js';
import type { HttpSession } from '../../servlet/http/HttpSession.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';
import { JdbcIndexedSessionRepository } from '../../session/jdbc/JdbcIndexedSessionRepository.js';
import { MapSessionRepository } from '../../session/MapSessionRepository.js';
import { SessionRepositoryFilter } from '../../session/web/http/SessionRepositoryFilter.js';
import { AutoConfiguration } from '../AutoConfiguration.js';
import { ConditionalOnProperty } from '../condition/ConditionalOnProperty.js';
import { FilterRegistrationBean } from '../web/servlet/FilterRegistrationBean.js';
import { workerCount } from './internal/workers.js';

const STATELESS = 'vernal.stateless';

/** With several workers, refuses to start unless they share their sessions, or `vernal.stateless` says that there are none. */
@AutoConfiguration
@Conditional(Condition.of((context) => workerCount(context.getEnvironment()) > 1))
export class WorkersAutoConfiguration {
  /** @internal */
  @Bean({ type: SmartInitializingSingleton, parameters: [ApplicationContext] })
  sharedSessionsCheck(context: ApplicationContext): SmartInitializingSingleton {
    return {
      afterSingletonsInstantiated: () =>
        Assert.state(
          sharesSessions(context),
          'vernal.workers asks for several processes, but sessions are kept in the memory of each, so a login or a logout would ' +
            'reach only one of them. Set spring.session.store-type to redis, or to jdbc on a PostgreSQL server. ' +
            `An application that never uses a session can set ${STATELESS}=true.`,
        ),
    };
  }

  /** @internal */
  @Bean({ type: FilterRegistrationBean })
  @ConditionalOnProperty({ name: STATELESS, havingValue: true })
  statelessFilterRegistration(): FilterRegistrationBean {
    const registration = new FilterRegistrationBean<Filter>(new StatelessFilter());
    registration.setOrder(Ordered.HIGHEST_PRECEDENCE);
    registration.setDispatcherTypes([DispatcherType.REQUEST, DispatcherType.ERROR]);
    return registration;
  }
}

function sharesSessions(context: ApplicationContext): boolean {
  const repositories = context
    .getBeanProvider(SessionRepositoryFilter)
    .stream()
    .map((filter) => filter.getSessionRepository());
  if (repositories.length === 0) return context.getEnvironment().getProperty(STATELESS)?.trim().toLowerCase() === 'true';
  const embedded = (): boolean => context.getBeanProvider(DataSource).getIfUnique() instanceof EmbeddedDataSource;
  return !repositories.some(
    (each) => each instanceof MapSessionRepository || (each instanceof JdbcIndexedSessionRepository && embedded()),
  );
}

class StatelessRequest extends HttpServletRequestWrapper {
  override getSession(create?: true): HttpSession;
  override getSession(create: boolean): HttpSession | null;
  override getSession(create = true): HttpSession | null {
    Assert.state(
      !create,
      `A session was asked for, though ${STATELESS} is set. Use SessionCreationPolicy.STATELESS, or a session store.`,
    );
    return null;
  }
}

@Implements(Filter)
class StatelessFilter implements Filter {
  doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    return chain.doFilter(new StatelessRequest(request as HttpServletRequest), response);
  }
}
