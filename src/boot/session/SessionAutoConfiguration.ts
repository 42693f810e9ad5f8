import { Bean } from '../../context/annotation/Bean.js';
import { Import } from '../../context/annotation/Import.js';
import { ApplicationContext } from '../../context/ApplicationContext.js';
import { SmartInitializingSingleton } from '../../context/beans/factory/SmartInitializingSingleton.js';
import { Environment } from '../../context/core/env/Environment.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { DispatcherType } from '../../servlet/DispatcherType.js';
import { defaultCookieSerializer } from '../../session/config/annotation/web/http/internal/defaultCookieSerializer.js';
import { CookieSerializer } from '../../session/web/http/CookieSerializer.js';
import { DefaultCookieSerializer } from '../../session/web/http/DefaultCookieSerializer.js';
import { HttpSessionIdResolver } from '../../session/web/http/HttpSessionIdResolver.js';
import { SessionRepositoryFilter } from '../../session/web/http/SessionRepositoryFilter.js';
import { AutoConfiguration } from '../AutoConfiguration.js';
import { ConditionalOnBean } from '../condition/ConditionalOnBean.js';
import { ConditionalOnMissingBean } from '../condition/ConditionalOnMissingBean.js';
import { choiceProperty } from '../internal/settings.js';
import { DelegatingFilterProxyRegistrationBean } from '../web/servlet/DelegatingFilterProxyRegistrationBean.js';
import { DefaultCookieSerializerCustomizer } from './DefaultCookieSerializerCustomizer.js';
import { warnOfUnusedRedis } from './internal/sessionProperties.js';
import { SessionStores } from './internal/SessionStores.js';

const FILTER = 'springSessionRepositoryFilter';

/**
 * Keeps sessions in the store that `spring.session.store-type` names, or that has a property under `spring.session.data.redis` or
 * `spring.session.jdbc`. It also registers the filter of an `@Enable...HttpSession` decorator.
 */
@AutoConfiguration({ after: ['DataRedisAutoConfiguration', 'DataSourceAutoConfiguration'] })
@Import(SessionStores)
export class SessionAutoConfiguration {
  /** @internal */
  @Bean({ type: DefaultCookieSerializer, parameters: [ApplicationContext] })
  @ConditionalOnBean({ name: FILTER })
  @ConditionalOnMissingBean(CookieSerializer, HttpSessionIdResolver)
  cookieSerializer(context: ApplicationContext): DefaultCookieSerializer {
    const environment = context.getEnvironment();
    const serializer = defaultCookieSerializer(context);
    // The container's settings cannot tell these two from no setting.
    if (environment.getProperty('server.servlet.session.cookie.secure', Boolean) === false) serializer.setUseSecureCookie(false);
    const sameSite = choiceProperty(environment, 'server.servlet.session.cookie.same-site', ['Strict', 'Lax', 'None', 'omitted']);
    if (sameSite === 'omitted') serializer.setSameSite(null);
    for (const customizer of context.getBeanProvider(DefaultCookieSerializerCustomizer).orderedStream()) {
      requireSync(customizer.customize(serializer), customizer, 'customize');
    }
    return serializer;
  }

  /** @internal */
  @Bean({ type: DelegatingFilterProxyRegistrationBean, parameters: [Environment] })
  @ConditionalOnBean({ name: FILTER })
  sessionRepositoryFilterRegistration(environment: Environment): DelegatingFilterProxyRegistrationBean {
    const registration = new DelegatingFilterProxyRegistrationBean(FILTER);
    registration.setOrder(
      environment.getProperty('spring.session.servlet.filter-order', Number, SessionRepositoryFilter.DEFAULT_ORDER),
    );
    const types = [DispatcherType.ASYNC, DispatcherType.ERROR, DispatcherType.REQUEST];
    registration.setDispatcherTypes(
      environment.getProperty('spring.session.servlet.filter-dispatcher-types', [DispatcherType], types),
    );
    return registration;
  }

  /** @internal */
  @Bean({ type: SmartInitializingSingleton, parameters: [Environment] })
  @ConditionalOnMissingBean({ name: FILTER })
  unusedRedisCheck(environment: Environment): SmartInitializingSingleton {
    return { afterSingletonsInstantiated: () => warnOfUnusedRedis(environment) };
  }
}
