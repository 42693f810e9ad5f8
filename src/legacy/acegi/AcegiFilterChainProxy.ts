import type { ApplicationContext } from '../../context/ApplicationContext.js';
import { ApplicationContextAware } from '../../context/ApplicationContextAware.js';
import { NoSuchBeanDefinitionException } from '../../context/beans/factory/BeanExceptions.js';
import { InitializingBean } from '../../context/beans/factory/InitializingBean.js';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import { Implements } from '../../lang/Implements.js';
import { inTurn } from '../../lang/internal/awaitables.js';
import { Takes } from '../../lang/internal/Takes.js';
import { DefaultSecurityFilterChain } from '../../security/web/DefaultSecurityFilterChain.js';
import { FilterChainProxy } from '../../security/web/FilterChainProxy.js';
import type { HttpFirewall } from '../../security/web/firewall/HttpFirewall.js';
import { required } from '../../security/web/internal/required.js';
import { Filter } from '../../servlet/Filter.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { FilterConfig } from '../../servlet/FilterConfig.js';
import { initialise } from '../../servlet/internal/initialise.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';
import { filterBeanNames } from '../../web/filter/internal/proxyDiagnostics.js';
import { type Definition, parseDefinitions } from './internal/parseDefinitions.js';

/**
 * Acegi's `org.acegisecurity.util.FilterChainProxy`: it runs the filter beans named by the first line whose pattern fits. Unlike
 * Acegi's, it has a firewall, and clears the SecurityContext after each request.
 *
 * @example
 * ```ts
 * proxy.setFilterInvocationDefinitionSource(`
 *   PATTERN_TYPE_APACHE_ANT
 *   /images/**=#NONE#
 *   /admin/**=contextFilter,basicFilter,exceptionFilter,interceptor`);
 * ```
 * @deprecated Use FilterChainProxy, with a SecurityFilterChain for each line.
 */
@Implements(Filter, InitializingBean, ApplicationContextAware)
export class AcegiFilterChainProxy implements Filter, InitializingBean, ApplicationContextAware {
  /** Stands for no filters. */
  static readonly TOKEN_NONE = '#NONE#';
  #text: string | null = null;
  #definitions: Definition[] = [];
  #context: ApplicationContext | null = null;
  #firewall: HttpFirewall | null = null;
  #proxy: FilterChainProxy | null = null;

  /** Patterns are regular expressions over the path and query, unless a line says `PATTERN_TYPE_APACHE_ANT`. */
  @Takes(String)
  setFilterInvocationDefinitionSource(source: string): void {
    this.#definitions = parseDefinitions(required(source, 'filterInvocationDefinitionSource'));
    this.#text = source;
    this.#proxy = null;
  }

  getFilterInvocationDefinitionSource(): string | null {
    return this.#text;
  }

  /** A StrictHttpFirewall by default. */
  setFirewall(firewall: HttpFirewall): void {
    this.#firewall = required(firewall, 'HttpFirewall');
    this.#proxy = null;
  }

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  afterPropertiesSet(): Awaitable<void> {
    const context = this.#checkedContext();
    for (const name of this.#definitions.flatMap(beanNamesOf)) {
      if (context.containsBean(name)) continue;
      const known = filterBeanNames(context).join(', ') || 'none';
      throw new NoSuchBeanDefinitionException(name, `filterInvocationDefinitionSource names it. The Filter beans are: ${known}`);
    }
  }

  /** Reaches each filter once. A FilterToBeanProxy calls it only when `lifecycle` is `servlet-container-managed`. */
  init(config: FilterConfig): Awaitable<void> {
    return inTurn(this.obtainAllDefinedFilters(), (filter) => initialise(filter, config));
  }

  doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    return this.#chains().doFilter(request, response, chain);
  }

  destroy(): Awaitable<void> {
    return inTurn(this.obtainAllDefinedFilters(), (filter) => filter.destroy?.());
  }

  /** Each filter that some line names, once, in order of appearance. */
  protected obtainAllDefinedFilters(): Filter[] {
    return [
      ...new Set(
        this.#chains()
          .getFilterChains()
          .flatMap((chain) => chain.getFilters()),
      ),
    ];
  }

  #checkedContext(): ApplicationContext {
    Assert.notEmpty(
      this.#definitions,
      'An AcegiFilterChainProxy needs a filterInvocationDefinitionSource with at least one pattern',
    );
    Assert.state(this.#context !== null, 'An AcegiFilterChainProxy finds its filters by bean name, so it must be a bean itself');
    return this.#context;
  }

  #chains(): FilterChainProxy {
    if (this.#proxy) return this.#proxy;
    const context = this.#checkedContext();
    const filtersOf = (definition: Definition): Filter[] => beanNamesOf(definition).map((name) => context.getBean(name, Filter));
    const proxy = new FilterChainProxy(
      this.#definitions.map((each) => new DefaultSecurityFilterChain(each.matcher, filtersOf(each))),
    );
    if (this.#firewall) proxy.setFirewall(this.#firewall);
    return (this.#proxy = proxy);
  }
}

const beanNamesOf = ({ names }: Definition): string[] => names.filter((name) => name !== AcegiFilterChainProxy.TOKEN_NONE);
