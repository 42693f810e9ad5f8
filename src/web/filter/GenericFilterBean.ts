import type { BeanWrapper } from '../../context/beans/BeanWrapper.js';
import { BeanWrapperImpl } from '../../context/beans/BeanWrapperImpl.js';
import { BeanNameAware } from '../../context/beans/factory/BeanNameAware.js';
import { DisposableBean } from '../../context/beans/factory/DisposableBean.js';
import { InitializingBean } from '../../context/beans/factory/InitializingBean.js';
import { Environment } from '../../context/core/env/Environment.js';
import { EnvironmentCapable } from '../../context/core/env/EnvironmentCapable.js';
import { Resource } from '../../context/core/io/Resource.js';
import { ResourceEditor } from '../../context/core/io/ResourceEditor.js';
import { EnvironmentAware } from '../../context/EnvironmentAware.js';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import { Implements } from '../../lang/Implements.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { toError } from '../../lang/internal/causesOf.js';
import { Takes } from '../../lang/internal/Takes.js';
import type { Log } from '../../lang/Log.js';
import { LogFactory } from '../../lang/LogFactory.js';
import { Filter } from '../../servlet/Filter.js';
import type { FilterConfig } from '../../servlet/FilterConfig.js';
import { ServletContext } from '../../servlet/ServletContext.js';
import { ServletException } from '../../servlet/ServletException.js';
import { ServletContextAware } from '../context/ServletContextAware.js';
import { ServletContextResourceLoader } from '../context/support/ServletContextResourceLoader.js';
import { StandardServletEnvironment } from '../context/support/StandardServletEnvironment.js';

/**
 * A filter whose init-params become its properties, converted to their types. One with no matching property is ignored.
 * It works as a bean too, and then knows its name, Environment and ServletContext without a FilterConfig.
 */
@Implements(BeanNameAware, EnvironmentAware, EnvironmentCapable, ServletContextAware, InitializingBean, DisposableBean)
export abstract class GenericFilterBean
  extends Filter
  implements BeanNameAware, EnvironmentAware, EnvironmentCapable, ServletContextAware, InitializingBean, DisposableBean
{
  protected readonly logger: Log = LogFactory.getLog(this.constructor);

  #beanName: string | null = null;
  #environment: Environment | null = null;
  #servletContext: ServletContext | null = null;
  #filterConfig: FilterConfig | null = null;
  readonly #requiredProperties = new Set<string>();

  setBeanName(beanName: string): void {
    this.#beanName = beanName;
  }

  @Takes(Environment)
  setEnvironment(environment: Environment): void {
    this.#environment = environment;
  }

  /** The context's when the filter is a bean; otherwise one from `createEnvironment`. */
  getEnvironment(): Environment {
    return (this.#environment ??= requireSync(this.createEnvironment(), this, 'createEnvironment'));
  }

  protected createEnvironment(): Environment {
    return new StandardServletEnvironment();
  }

  @Takes(ServletContext)
  setServletContext(servletContext: ServletContext): void {
    this.#servletContext = servletContext;
  }

  /** Calls `initFilterBean`. */
  afterPropertiesSet(): Awaitable<void> {
    return this.initFilterBean();
  }

  /** Does nothing by default. */
  override destroy(): Awaitable<void> {}

  /** Makes `init` fail unless there is an init-param of this name. Call it from the constructor. */
  protected addRequiredProperty(property: string): void {
    this.#requiredProperties.add(property);
  }

  /** Sets the properties and calls `initFilterBean`, which is the one to override. */
  override init(filterConfig: FilterConfig): Awaitable<void> {
    Assert.notNull(filterConfig, 'init needs a FilterConfig');
    this.#filterConfig = filterConfig;
    const names = [...filterConfig.getInitParameterNames()];
    const missing = [...this.#requiredProperties].filter((property) => !names.includes(property));
    if (missing.length > 0) {
      throw new ServletException(
        `The filter "${filterConfig.getFilterName()}" lacks required init-params: ${missing.join(', ')}`,
      );
    }
    if (names.length > 0) this.#bind(filterConfig, names);
    return this.initFilterBean();
  }

  /** Registers property editors before the init-params are set. Not called when there are none. */
  protected initBeanWrapper(_wrapper: BeanWrapper): void {}

  /** Runs once the properties are set: from `init`, and from `afterPropertiesSet`, so twice for a bean that is also registered. */
  protected initFilterBean(): Awaitable<void> {}

  getFilterConfig(): FilterConfig | null {
    return this.#filterConfig;
  }

  /** The name that it is registered under, or else its bean name. */
  protected getFilterName(): string | null {
    const config = this.#filterConfig;
    return config === null ? this.#beanName : config.getFilterName();
  }

  protected getServletContext(): ServletContext {
    const servletContext = this.#filterConfig?.getServletContext() ?? this.#servletContext;
    Assert.state(
      servletContext !== null,
      () => `${this.constructor.name} has no ServletContext: it is neither initialised nor a bean of a web application`,
    );
    return servletContext;
  }

  #bind(config: FilterConfig, names: string[]): void {
    const wrapper = new BeanWrapperImpl(this);
    const loader = new ServletContextResourceLoader(config.getServletContext());
    wrapper.registerCustomEditor(Resource, new ResourceEditor(loader, this.#environment ?? new StandardServletEnvironment()));
    requireSync(this.initBeanWrapper(wrapper), this, 'initBeanWrapper');
    for (const name of names) {
      try {
        if (wrapper.isWritableProperty(name)) wrapper.setPropertyValue(name, config.getInitParameter(name));
      } catch (failure) {
        const reason = toError(failure).message;
        throw new ServletException(
          `The filter "${config.getFilterName()}" cannot take its init-param "${name}": ${reason}`,
          failure,
        );
      }
    }
  }
}
