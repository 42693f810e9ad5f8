import { NoSuchBeanDefinitionException } from '../../context/beans/factory/BeanExceptions.js';
import { ConfigurableApplicationContext } from '../../context/ConfigurableApplicationContext.js';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { andThen, isPromise, requireSync } from '../../lang/internal/awaitables.js';
import { Takes } from '../../lang/internal/Takes.js';
import { Filter } from '../../servlet/Filter.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import { describeFilter, labelFilter } from '../../servlet/internal/describeFilter.js';
import { initialise } from '../../servlet/internal/initialise.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';
import { WebApplicationContextUtils } from '../context/support/WebApplicationContextUtils.js';
import type { WebApplicationContext } from '../context/WebApplicationContext.js';
import { GenericFilterBean } from './GenericFilterBean.js';
import { filterBeanNames, unusedInitParameters } from './internal/proxyDiagnostics.js';

/** Contexts that a proxy is refreshing, so that another one waits for it. */
const refreshes = new WeakMap<object, Promise<void>>();

/**
 * A filter that hands each request to a Filter bean. The bean is looked up once: at start-up if its context is there by then,
 * and otherwise on the first request. Its name is `targetBeanName`, or else the name that this proxy is registered under.
 *
 * @example
 * ```ts
 * servletContext.addFilter('audit', new DelegatingFilterProxy('auditFilter')).addMappingForUrlPatterns(null, true, '/*');
 * ```
 */
export class DelegatingFilterProxy extends GenericFilterBean {
  readonly #context: WebApplicationContext | null;
  #contextAttribute: string | null = null;
  #targetBeanName: string | null = null;
  #targetFilterLifecycle = false;
  #delegate: Filter | null = null;
  #lookup: Promise<Filter | null> | null = null;

  /** For a proxy that its name or init-params set up. */
  constructor();
  /** Uses this filter, and never calls its `init`. */
  constructor(delegate: Lambda<Filter, 'doFilter'>);
  /** A given context is used instead of the ServletContext's, and refreshed if it is not active. */
  constructor(targetBeanName: string, context?: WebApplicationContext | null);
  constructor(...given: [target?: Lambda<Filter, 'doFilter'> | string, context?: WebApplicationContext | null]) {
    super();
    const [target, context = null] = given;
    this.#context = context;
    if (typeof target === 'string') {
      Assert.hasText(target, 'DelegatingFilterProxy needs the name of a bean, but it is blank');
      this.#targetBeanName = target;
      if (context) super.setEnvironment(context.getEnvironment());
    } else if (given.length > 0) {
      Assert.notNull(target, 'DelegatingFilterProxy needs a filter or the name of a bean');
      this.#adopt(Filter.of(target));
    }
  }

  /** The ServletContext attribute that holds the context to look in. By default, the root context is used. */
  @Takes(String)
  setContextAttribute(contextAttribute: string | null): void {
    this.#contextAttribute = contextAttribute;
  }

  getContextAttribute(): string | null {
    return this.#contextAttribute;
  }

  @Takes(String)
  setTargetBeanName(targetBeanName: string | null): void {
    this.#targetBeanName = targetBeanName;
  }

  protected getTargetBeanName(): string | null {
    return this.#targetBeanName;
  }

  /** Whether to call the bean's `init`, with this proxy's config, and its `destroy`. False by default: its context runs it. */
  @Takes(Boolean)
  setTargetFilterLifecycle(targetFilterLifecycle: boolean): void {
    this.#targetFilterLifecycle = targetFilterLifecycle;
  }

  protected isTargetFilterLifecycle(): boolean {
    return this.#targetFilterLifecycle;
  }

  /** @internal The filter, if it has been looked up. For diagnostics. */
  peekDelegate(): Filter | null {
    return this.#delegate;
  }

  protected override initFilterBean(): Awaitable<void> {
    if (this.#delegate !== null) return;
    this.#targetBeanName ??= this.getFilterName();
    return andThen(this.#lookUp(), () => undefined);
  }

  doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    if (this.#delegate !== null) return this.invokeDelegate(this.#delegate, request, response, chain);
    return andThen(this.#lookUp(), (delegate) => {
      Assert.state(delegate !== null, () => {
        const remedy =
          this.#contextAttribute === null
            ? 'Add a ContextLoaderListener, or use SpringApplication.'
            : `Nothing is stored under the ServletContext attribute "${this.#contextAttribute}".`;
        return `There is no WebApplicationContext in which to find the filter "${this.#targetBeanName}". ${remedy}`;
      });
      return this.invokeDelegate(delegate, request, response, chain);
    });
  }

  override destroy(): Awaitable<void> {
    if (this.#delegate !== null) return this.destroyDelegate(this.#delegate);
  }

  /** The context given to the constructor; or the one under `contextAttribute`; or the root, or only, context; or null. */
  protected findWebApplicationContext(): Awaitable<WebApplicationContext | null> {
    const context = this.#context;
    if (context !== null) return andThen(activate(context), () => context);
    const attribute = this.getContextAttribute();
    return attribute === null
      ? WebApplicationContextUtils.findWebApplicationContext(this.getServletContext())
      : WebApplicationContextUtils.getWebApplicationContext(this.getServletContext(), attribute);
  }

  /** Gets the bean, and initialises it if `isTargetFilterLifecycle`. */
  protected initDelegate(context: WebApplicationContext): Awaitable<Filter> {
    const name = requireSync(this.getTargetBeanName(), this, 'getTargetBeanName');
    Assert.state(name != null, 'This DelegatingFilterProxy has no target: give it a targetBeanName, or register it under one');
    if (!context.containsBean(name)) {
      const known = filterBeanNames(context).join(', ') || 'none';
      throw new NoSuchBeanDefinitionException(name, `A DelegatingFilterProxy needs it. The Filter beans are: ${known}`);
    }
    const delegate = context.getBean(name, Filter);
    const config = this.getFilterConfig();
    if (requireSync(this.isTargetFilterLifecycle(), this, 'isTargetFilterLifecycle')) {
      Assert.state(
        config !== null,
        () => `targetFilterLifecycle has no FilterConfig to pass to "${name}": register the proxy, rather than making it a bean`,
      );
      return andThen(initialise(delegate, config), () => delegate);
    }
    const unused = unusedInitParameters(this, config);
    if (unused.length > 0) {
      this.logger.warn(
        `The init-params ${unused.join(', ')} never reach the bean "${name}". Set targetFilterLifecycle to true on its proxy.`,
      );
    }
    return delegate;
  }

  protected invokeDelegate(
    delegate: Filter,
    request: ServletRequest,
    response: ServletResponse,
    chain: FilterChain,
  ): Awaitable<void> {
    return delegate.doFilter(request, response, chain);
  }

  /** Destroys the filter if `isTargetFilterLifecycle`. */
  protected destroyDelegate(delegate: Filter): Awaitable<void> {
    if (requireSync(this.isTargetFilterLifecycle(), this, 'isTargetFilterLifecycle')) return delegate.destroy?.();
  }

  /** Callers that arrive during a lookup share it. One that fails is tried again by the next. */
  #lookUp(): Awaitable<Filter | null> {
    if (this.#lookup !== null) return this.#lookup;
    const found = andThen(this.findWebApplicationContext(), (context) =>
      context == null ? null : andThen(this.initDelegate(context), (delegate) => this.#adopt(Filter.of(delegate))),
    );
    return isPromise(found) ? (this.#lookup = found.finally(() => (this.#lookup = null))) : found;
  }

  #adopt(delegate: Filter): Filter {
    const bean = this.#targetBeanName === null ? '' : `bean "${this.#targetBeanName}", `;
    labelFilter(this, `for ${bean}${describeFilter(delegate)}`);
    return (this.#delegate = delegate);
  }
}

function activate(context: WebApplicationContext): Awaitable<void> {
  if (!refreshes.has(context) && context instanceof ConfigurableApplicationContext && !context.isActive()) {
    refreshes.set(
      context,
      context.refresh().finally(() => refreshes.delete(context)),
    );
  }
  return refreshes.get(context);
}
