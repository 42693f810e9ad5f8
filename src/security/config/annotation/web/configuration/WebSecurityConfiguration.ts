import { Bean } from '../../../../../context/annotation/Bean.js';
import { Configuration } from '../../../../../context/annotation/Configuration.js';
import { DependsOn } from '../../../../../context/annotation/DependsOn.js';
import type { ApplicationContext } from '../../../../../context/ApplicationContext.js';
import { ApplicationContextAware } from '../../../../../context/ApplicationContextAware.js';
import { Autowired } from '../../../../../context/beans/factory/annotation/Autowired.js';
import type { ObjectProvider } from '../../../../../context/beans/factory/ObjectProvider.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import type { FilterChain } from '../../../../../servlet/FilterChain.js';
import type { ServletRequest } from '../../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../../servlet/ServletResponse.js';
import { SecurityExpressionHandler } from '../../../../access/expression/SecurityExpressionHandler.js';
import type { SecurityContextHolderStrategy } from '../../../../core/context/SecurityContextHolderStrategy.js';
import { isSecurity5 } from '../../../../core/internal/security5.js';
import { WebInvocationPrivilegeEvaluator } from '../../../../web/access/WebInvocationPrivilegeEvaluator.js';
import { DebugFilter } from '../../../../web/debug/DebugFilter.js';
import type { HttpFirewall } from '../../../../web/firewall/HttpFirewall.js';
import type { RequestRejectedHandler } from '../../../../web/firewall/RequestRejectedHandler.js';
import { FilterChainProxy } from '../../../../web/FilterChainProxy.js';
import type { FilterInvocation } from '../../../../web/FilterInvocation.js';
import { SecurityFilterChain } from '../../../../web/SecurityFilterChain.js';
import { BeanIds } from '../../../BeanIds.js';
import { customize } from '../../../internal/customize.js';
import { postProcessWith } from '../../../internal/postProcessWith.js';
import { ObjectPostProcessor } from '../../../ObjectPostProcessor.js';
import { HttpSecurity } from '../builders/HttpSecurity.js';
import { WebSecurity } from '../builders/WebSecurity.js';
import { WebSecurityConfigurer } from '../WebSecurityConfigurer.js';
import { DebugRequested } from './internal/DebugRequested.js';
import { defaultChain } from './internal/defaultChain.js';
import { WebSecurityCustomizer } from './WebSecurityCustomizer.js';

/** Declares `springSecurityFilterChain`, made of the SecurityFilterChain beans in their `@Order`. */
@Configuration
@Implements(ApplicationContextAware)
export class WebSecurityConfiguration implements ApplicationContextAware {
  #web: WebSecurity | null = null;
  #context: ApplicationContext | null = null;
  #debug = false;
  #chains: SecurityFilterChain[] = [];
  #customizers: WebSecurityCustomizer[] = [];

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
    this.#debug = context.getBeanNamesForAnnotation(DebugRequested).length > 0;
  }

  /** @internal */
  @Autowired({ parameters: [ObjectPostProcessor, { providerOf: WebSecurityConfigurer }] })
  setConfigurers(postProcessor: ObjectPostProcessor, configurers: ObjectProvider<WebSecurityConfigurer<WebSecurity>>): void {
    this.#web = postProcessWith(postProcessor, new WebSecurity(postProcessor));
    for (const configurer of configurers.orderedStream()) this.#web.apply(configurer);
  }

  /** @internal */
  @Autowired({ parameters: [{ listOf: SecurityFilterChain, required: false }] })
  setFilterChains(chains: SecurityFilterChain[]): void {
    this.#chains = chains;
  }

  /** @internal */
  @Autowired({ parameters: [{ listOf: WebSecurityCustomizer, required: false }] })
  setWebSecurityCustomizers(customizers: WebSecurityCustomizer[]): void {
    this.#customizers = customizers;
  }

  /** With no chain or adapter declared, every request needs a login, by form or by Basic. */
  @Bean({ type: FilterChainProxy, parameters: [{ providerOf: HttpSecurity }] })
  springSecurityFilterChain(httpSecurity?: ObjectProvider<HttpSecurity>): FilterChainProxy {
    const web = this.#webSecurity().debug(this.#debug);
    if (this.#chains.length === 0 && httpSecurity && !isSecurity5(this.#context))
      web.addSecurityFilterChainBuilder(() => defaultChain(httpSecurity.getObject()));
    for (const chain of this.#chains) web.addSecurityFilterChainBuilder(() => chain);
    for (const customizer of this.#customizers) customize(web, customizer);
    const filter = web.build();
    return filter instanceof DebugFilter ? new DebuggingFilterChainProxy(filter) : (filter as FilterChainProxy);
  }

  @Bean({ type: SecurityExpressionHandler })
  @DependsOn(BeanIds.SPRING_SECURITY_FILTER_CHAIN)
  webSecurityExpressionHandler(): SecurityExpressionHandler<FilterInvocation> {
    return this.#webSecurity().getExpressionHandler();
  }

  @Bean({ type: WebInvocationPrivilegeEvaluator })
  @DependsOn(BeanIds.SPRING_SECURITY_FILTER_CHAIN)
  privilegeEvaluator(): WebInvocationPrivilegeEvaluator {
    return this.#webSecurity().getPrivilegeEvaluator() as WebInvocationPrivilegeEvaluator;
  }

  #webSecurity(): WebSecurity {
    Assert.state(this.#web !== null, 'WebSecurityConfiguration works only as a bean. Use @EnableWebSecurity.');
    return this.#web;
  }
}

/** Keeps the bean a FilterChainProxy while debugging, so that whatever injects one still starts, and what it sets counts. */
class DebuggingFilterChainProxy extends FilterChainProxy {
  readonly #debugFilter: DebugFilter;
  readonly #proxy: FilterChainProxy;

  constructor(debugFilter: DebugFilter) {
    super([...debugFilter.getFilterChainProxy().getFilterChains()]);
    this.#debugFilter = debugFilter;
    this.#proxy = debugFilter.getFilterChainProxy();
  }

  override doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    return this.#debugFilter.doFilter(request, response, chain);
  }

  override getFilters(url: string): ReturnType<FilterChainProxy['getFilters']> {
    return this.#proxy.getFilters(url);
  }

  override getFirewall(): HttpFirewall {
    return this.#proxy.getFirewall();
  }

  override setFirewall(firewall: HttpFirewall): void {
    this.#proxy.setFirewall(firewall);
  }

  override setRequestRejectedHandler(handler: Lambda<RequestRejectedHandler, 'handle'>): void {
    this.#proxy.setRequestRejectedHandler(handler);
  }

  override setFilterChainDecorator(decorator: Lambda<FilterChainProxy.FilterChainDecorator, 'decorate'>): void {
    this.#proxy.setFilterChainDecorator(decorator);
  }

  override setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#proxy.setSecurityContextHolderStrategy(strategy);
  }
}
