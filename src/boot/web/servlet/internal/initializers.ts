// Turns a context's beans into the things to register, in Boot's order.
import type { DefaultListableBeanFactory } from '../../../../context/beans/factory/support/DefaultListableBeanFactory.js';
import { AnnotationAwareOrderComparator } from '../../../../context/core/annotation/AnnotationAwareOrderComparator.js';
import { Ordered } from '../../../../context/core/Ordered.js';
import { statedOrderOf } from '../../../../context/internal/order.js';
import type { Class } from '../../../../lang/Class.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import { Filter } from '../../../../servlet/Filter.js';
import { MultipartConfigElement } from '../../../../servlet/MultipartConfigElement.js';
import { Servlet } from '../../../../servlet/Servlet.js';
import { DelegatingFilterProxyRegistrationBean } from '../DelegatingFilterProxyRegistrationBean.js';
import { FilterRegistrationBean } from '../FilterRegistrationBean.js';
import type { RegistrationBean } from '../RegistrationBean.js';
import { ServletContextInitializer } from '../ServletContextInitializer.js';
import { ServletListenerRegistrationBean } from '../ServletListenerRegistrationBean.js';
import { ServletRegistrationBean } from '../ServletRegistrationBean.js';
import { scannedRegistrations } from './scannedComponents.js';

const logger = LogFactory.getLog('vernal.boot.web.servlet.RegistrationBean');

type Kind = 'servlet' | 'filter' | 'listener' | 'other';

/** What an initializer registers, and the bean, or bean name, that it thereby claims. */
function classify(initializer: ServletContextInitializer): [Kind, unknown] {
  if (initializer instanceof ServletRegistrationBean) return ['servlet', initializer.getServlet()];
  if (initializer instanceof FilterRegistrationBean) return ['filter', initializer.getFilter()];
  if (initializer instanceof DelegatingFilterProxyRegistrationBean) return ['filter', initializer['getTargetBeanName']()];
  if (initializer instanceof ServletListenerRegistrationBean) return ['listener', initializer.getListener()];
  return ['other', initializer];
}

/** The initializer beans, and a registration for each servlet, filter and listener bean that none of them claims. */
export async function initializersOf(factory: DefaultListableBeanFactory): Promise<ServletContextInitializer[]> {
  const groups = new Map<Kind, ServletContextInitializer[]>();
  const claimed = { servlet: new Set(), filter: new Set(), listener: new Set(), other: new Set() };
  const add = (initializer: ServletContextInitializer): void => {
    const [kind, source] = classify(initializer);
    groups.set(kind, [...(groups.get(kind) ?? []), initializer]);
    claimed[kind].add(source);
  };
  const unclaimed = async <T>(kind: Kind, type: Class<T>): Promise<[string, T][]> => {
    const beans: [string, T][] = [];
    for (const name of factory.getBeanNamesForType(type)) {
      if ([name, ...factory.getAliases(name)].some((each) => claimed[kind].has(each))) continue;
      const bean = await factory.getBeanAsync(name, type);
      if (!claimed[kind].has(bean)) beans.push([name, bean]);
    }
    return beans.sort(([, left], [, right]) => AnnotationAwareOrderComparator.INSTANCE.compare(left, right));
  };
  const adapt = (name: string, bean: object, registration: RegistrationBean): void => {
    const order = statedOrderOf(bean) ?? Ordered.LOWEST_PRECEDENCE;
    if (
      registration instanceof FilterRegistrationBean &&
      factory.containsBeanDefinition(name) &&
      factory.getOrder(name) !== order
    ) {
      logger.warn(
        `As in Boot, @Order on the @Bean method "${name}" does not order the filter. Put it on the class, or use a FilterRegistrationBean.`,
      );
    }
    registration.setOrder(order);
    if (registration instanceof FilterRegistrationBean || registration instanceof ServletRegistrationBean)
      registration.setName(name);
    add(registration);
  };

  for (const [, initializer] of await unclaimed('other', ServletContextInitializer)) add(initializer);
  const scanned = await scannedRegistrations(factory);
  for (const { registration, alsoComponent } of scanned) {
    add(registration);
    const [kind, source] = classify(registration);
    if (alsoComponent && kind !== 'listener') claimed[kind].delete(source);
  }

  const multipart = factory.getBeanProvider(MultipartConfigElement).orderedStream()[0] ?? null;
  const servlets = await unclaimed('servlet', Servlet);
  for (const [name, servlet] of servlets) {
    const registration = new ServletRegistrationBean(
      servlet,
      servlets.length === 1 || name === 'dispatcherServlet' ? '/' : `/${name}/`,
    );
    registration.setMultipartConfig(multipart);
    adapt(name, servlet, registration);
  }
  for (const [name, filter] of await unclaimed('filter', Filter)) adapt(name, filter, new FilterRegistrationBean(filter));
  for (const type of ServletListenerRegistrationBean.getSupportedTypes()) {
    for (const [name, listener] of await unclaimed('listener', type as Class<object>)) {
      adapt(name, listener, new ServletListenerRegistrationBean(listener));
    }
  }

  for (const group of groups.values()) AnnotationAwareOrderComparator.sort(group);
  return [...groups.values()].flat();
}
