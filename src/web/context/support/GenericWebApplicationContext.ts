import type { ConfigurableListableBeanFactory } from '../../../context/beans/factory/config/ConfigurableListableBeanFactory.js';
import type { ConfigurableEnvironment } from '../../../context/core/env/ConfigurableEnvironment.js';
import type { Resource } from '../../../context/core/io/Resource.js';
import { GenericApplicationContext } from '../../../context/support/GenericApplicationContext.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen } from '../../../lang/internal/awaitables.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import { ConfigurableWebApplicationContext } from '../ConfigurableWebApplicationContext.js';
import { ConfigurableWebEnvironment } from '../ConfigurableWebEnvironment.js';
import { ServletContextAware } from '../ServletContextAware.js';
import { WebApplicationContext } from '../WebApplicationContext.js';
import { ServletContextResource } from './ServletContextResource.js';
import { StandardServletEnvironment } from './StandardServletEnvironment.js';

/** A web context whose beans are registered in code. Its ServletContext is a bean, and is given to ServletContextAware ones. */
@Implements(ConfigurableWebApplicationContext)
export class GenericWebApplicationContext extends GenericApplicationContext implements ConfigurableWebApplicationContext {
  #servletContext: ServletContext | null;

  constructor(servletContext: ServletContext | null = null) {
    super();
    this.#servletContext = servletContext;
  }

  setServletContext(servletContext: ServletContext | null): void {
    this.#servletContext = servletContext;
  }

  getServletContext(): ServletContext | null {
    return this.#servletContext;
  }

  protected override createEnvironment(): ConfigurableEnvironment {
    return new StandardServletEnvironment();
  }

  protected override initPropertySources(): Awaitable<void> {
    const environment = this.getEnvironment();
    if (environment instanceof ConfigurableWebEnvironment) environment.initPropertySources(this.#servletContext, null);
  }

  protected override postProcessBeanFactory(beanFactory: ConfigurableListableBeanFactory): Awaitable<void> {
    const servletContext = this.#servletContext;
    if (servletContext === null) return;
    beanFactory.registerSingleton(WebApplicationContext.SERVLET_CONTEXT_BEAN_NAME, servletContext);
    beanFactory.addBeanPostProcessor({
      postProcessBeforeInitialization(bean: object): Awaitable<object> {
        return bean instanceof ServletContextAware ? andThen(bean.setServletContext(servletContext), () => bean) : bean;
      },
    });
  }

  protected override getResourceByPath(path: string): Resource {
    return this.#servletContext === null ? super.getResourceByPath(path) : new ServletContextResource(this.#servletContext, path);
  }
}
