import type { ListableBeanFactory } from '../../../../context/beans/factory/ListableBeanFactory.js';
import { annotationAt } from '../../../../context/internal/annotations.js';
import { Component } from '../../../../context/stereotype/Component.js';
import type { Class } from '../../../../lang/Class.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import { isWebListener, webFilterOf, webServletOf } from '../../../../servlet/annotation/internal/webComponents.js';
import { Filter } from '../../../../servlet/Filter.js';
import { Servlet } from '../../../../servlet/Servlet.js';
import { DispatcherType } from '../../../../servlet/DispatcherType.js';
import { FilterRegistrationBean } from '../FilterRegistrationBean.js';
import type { RegistrationBean } from '../RegistrationBean.js';
import { ServletListenerRegistrationBean } from '../ServletListenerRegistrationBean.js';
import { ServletRegistrationBean } from '../ServletRegistrationBean.js';

const logger = LogFactory.getLog('vernal.boot.web.servlet.ServletComponentScan');

/** A bean whose presence says that `@ServletComponentScan` is in use. */
export class ServletComponentsEnabled {}

export const isWebComponent = (type: Class): boolean =>
  webFilterOf(type) !== null || webServletOf(type) !== null || isWebListener(type);

interface Scanned {
  readonly registration: RegistrationBean;
  /** As in Boot, one that is also a `@Component` is registered as such too. */
  readonly alsoComponent: boolean;
}

/** A registration for each bean whose class is marked `@WebFilter`, `@WebServlet` or `@WebListener`. */
export async function scannedRegistrations(factory: ListableBeanFactory): Promise<Scanned[]> {
  const enabled = factory.getBeanNamesForType(ServletComponentsEnabled).length > 0;
  const scanned: Scanned[] = [];
  for (const name of factory.getBeanDefinitionNames()) {
    const type = factory.getType(name, false);
    if (type === null || !isWebComponent(type)) continue;
    if (!enabled) logger.warn(`The servlet decorator on ${type.name} has no effect without @ServletComponentScan`);
    else {
      const alsoComponent = annotationAt({ target: type }, Component) !== null;
      const registration = await registrationOf(factory, name, type);
      const sameName = (webFilterOf(type) ?? webServletOf(type))?.name === name;
      scanned.push({ registration, alsoComponent: alsoComponent && !sameName });
    }
  }
  return scanned;
}

async function registrationOf(factory: ListableBeanFactory, name: string, type: Class): Promise<RegistrationBean> {
  const filter = webFilterOf(type);
  if (filter) {
    const registration = new FilterRegistrationBean(await factory.getBeanAsync(name, Filter));
    registration.setName(filter.name);
    registration.setUrlPatterns(filter.urlPatterns);
    registration.setServletNames(filter.servletNames);
    registration.setDispatcherTypes(filter.dispatcherTypes.length > 0 ? filter.dispatcherTypes : DispatcherType.REQUEST);
    registration.setInitParameters(filter.initParams);
    return registration;
  }
  const servlet = webServletOf(type);
  if (!servlet) return new ServletListenerRegistrationBean((await factory.getBeanAsync(name)) as object);
  const registration = new ServletRegistrationBean(await factory.getBeanAsync(name, Servlet), ...servlet.urlPatterns);
  registration.setName(servlet.name);
  registration.setInitParameters(servlet.initParams);
  registration.setLoadOnStartup(servlet.loadOnStartup);
  return registration;
}
