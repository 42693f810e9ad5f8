import type { ApplicationContext } from '../../../../../context/ApplicationContext.js';
import { ApplicationContextAware } from '../../../../../context/ApplicationContextAware.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Lambda, Runnable } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { LogFactory } from '../../../../../lang/LogFactory.js';
import type { Filter } from '../../../../../servlet/Filter.js';
import type { ServletContext } from '../../../../../servlet/ServletContext.js';
import { ServletContextAware } from '../../../../../web/context/ServletContextAware.js';
import type { SecurityExpressionHandler } from '../../../../access/expression/SecurityExpressionHandler.js';
import { RoleHierarchy } from '../../../../access/hierarchicalroles/RoleHierarchy.js';
import { PermissionEvaluator } from '../../../../access/PermissionEvaluator.js';
import { isSecurity5 } from '../../../../core/internal/security5.js';
import { AuthorizationManagerWebInvocationPrivilegeEvaluator } from '../../../../web/access/AuthorizationManagerWebInvocationPrivilegeEvaluator.js';
import { DefaultWebSecurityExpressionHandler } from '../../../../web/access/expression/DefaultWebSecurityExpressionHandler.js';
import { PathPatternRequestTransformer } from '../../../../web/access/PathPatternRequestTransformer.js';
import type { WebInvocationPrivilegeEvaluator } from '../../../../web/access/WebInvocationPrivilegeEvaluator.js';
import { DebugFilter } from '../../../../web/debug/DebugFilter.js';
import { DefaultSecurityFilterChain } from '../../../../web/DefaultSecurityFilterChain.js';
import { FilterChainProxy } from '../../../../web/FilterChainProxy.js';
import type { FilterInvocation } from '../../../../web/FilterInvocation.js';
import { DefaultRequestRejectedHandler } from '../../../../web/firewall/DefaultRequestRejectedHandler.js';
import { HttpFirewall } from '../../../../web/firewall/HttpFirewall.js';
import { RequestRejectedHandler } from '../../../../web/firewall/RequestRejectedHandler.js';
import type { SecurityFilterChain } from '../../../../web/SecurityFilterChain.js';
import { describeMatcher } from '../../../../web/util/matcher/internal/matching.js';
import type { RequestMatcher } from '../../../../web/util/matcher/RequestMatcher.js';
import { holderStrategyOf, uniqueBean } from '../../../internal/beans.js';
import { checkChains } from '../../../internal/chainChecks.js';
import { refusePromise } from '../../../internal/customize.js';
import type { PostProcessing } from '../../../internal/postProcessWith.js';
import { AbstractConfiguredSecurityBuilder } from '../../AbstractConfiguredSecurityBuilder.js';
import { SecurityBuilder } from '../../SecurityBuilder.js';
import { AbstractRequestMatcherRegistry } from '../AbstractRequestMatcherRegistry.js';
import { privilegeEvaluatorOf } from './internal/privilegeEvaluatorOf.js';
import { observeRequests } from '../../../internal/observing.js';

const logger = LogFactory.getLog('vernal.security.config.annotation.web.builders.WebSecurity');

/** Builds the FilterChainProxy from all chains. Reach it through a WebSecurityCustomizer bean. */
@Implements(ApplicationContextAware, ServletContextAware)
export class WebSecurity
  extends AbstractConfiguredSecurityBuilder<Filter, WebSecurity>
  implements ApplicationContextAware, ServletContextAware
{
  readonly #ignored: RequestMatcher[] = [];
  readonly #chainBuilders: SecurityBuilder<SecurityFilterChain>[] = [];
  readonly #defaultExpressionHandler = new DefaultWebSecurityExpressionHandler();
  #expressionHandler: SecurityExpressionHandler<FilterInvocation> = this.#defaultExpressionHandler;
  #ignoring: WebSecurity.IgnoredRequestConfigurer | null = null;
  #context: ApplicationContext | null = null;
  #servletContext: ServletContext | null = null;
  #firewall: HttpFirewall | null = null;
  #rejectedHandler: RequestRejectedHandler | null = null;
  #privilegeEvaluator: WebInvocationPrivilegeEvaluator | null = null;
  #postBuildAction: Runnable | null = null;
  #debug = false;

  constructor(objectPostProcessor: PostProcessing) {
    super(objectPostProcessor);
  }

  /** Names requests that get no security at all, not even headers. `permitAll()` is usually better. */
  ignoring(): WebSecurity.IgnoredRequestConfigurer {
    return (this.#ignoring ??= new WebSecurity.IgnoredRequestConfigurer(this, this.#context, this.#ignored));
  }

  /** By default, the HttpFirewall bean, or else a StrictHttpFirewall. */
  httpFirewall(httpFirewall: HttpFirewall): this {
    this.#firewall = httpFirewall;
    return this;
  }

  /** Logs each request and the filters that it meets. */
  debug(debugEnabled: boolean): this {
    this.#debug = debugEnabled;
    return this;
  }

  /** Adds a chain after those added so far. SecurityFilterChain beans are added for you. */
  addSecurityFilterChainBuilder(securityFilterChainBuilder: Lambda<SecurityBuilder<SecurityFilterChain>, 'build'>): this {
    this.#chainBuilders.push(SecurityBuilder.of(securityFilterChainBuilder));
    return this;
  }

  privilegeEvaluator(privilegeEvaluator: WebInvocationPrivilegeEvaluator): this {
    this.#privilegeEvaluator = privilegeEvaluator;
    return this;
  }

  expressionHandler(expressionHandler: SecurityExpressionHandler<FilterInvocation>): this {
    Assert.notNull(expressionHandler, 'expressionHandler() needs a handler');
    this.#expressionHandler = expressionHandler;
    return this;
  }

  getExpressionHandler(): SecurityExpressionHandler<FilterInvocation> {
    return this.#expressionHandler;
  }

  /** Null until one is set or this is built. */
  getPrivilegeEvaluator(): WebInvocationPrivilegeEvaluator | null {
    return this.#privilegeEvaluator;
  }

  /** Runs once everything is built. It replaces an earlier action. */
  postBuildAction(postBuildAction: Runnable): this {
    this.#postBuildAction = postBuildAction;
    return this;
  }

  /** Answers what the firewall rejects. By default, the bean of that type, or else a 400. */
  requestRejectedHandler(requestRejectedHandler: Lambda<RequestRejectedHandler, 'handle'>): this {
    this.#rejectedHandler = RequestRejectedHandler.of(requestRejectedHandler);
    return this;
  }

  setApplicationContext(applicationContext: ApplicationContext): void {
    this.#context = applicationContext;
    const handler = this.#defaultExpressionHandler;
    handler.setApplicationContext(applicationContext);
    applicationContext.getBeanProvider(RoleHierarchy).ifUnique((hierarchy) => handler.setRoleHierarchy(hierarchy));
    applicationContext.getBeanProvider(PermissionEvaluator).ifUnique((evaluator) => handler.setPermissionEvaluator(evaluator));
    this.#firewall = uniqueBean(applicationContext, HttpFirewall) ?? this.#firewall;
    this.#rejectedHandler = uniqueBean(applicationContext, RequestRejectedHandler) ?? this.#rejectedHandler;
  }

  setServletContext(servletContext: ServletContext): void {
    this.#servletContext = servletContext;
  }

  protected performBuild(): Filter {
    Assert.state(
      this.#chainBuilders.length > 0,
      'WebSecurity has no chain. Declare a SecurityFilterChain bean, or call addSecurityFilterChainBuilder().',
    );
    for (const matcher of this.#ignored) {
      logger.warn(
        `Requests for ${describeMatcher(matcher)} get no security at all, not even headers. permitAll() is the safer way to open them.`,
      );
    }
    const chains = this.#chainBuilders.map((builder) => refusePromise(builder.build(), 'The builder of a SecurityFilterChain'));
    this.#privilegeEvaluator ??= this.#createPrivilegeEvaluator(chains);
    const proxy = new FilterChainProxy([...this.#ignored.map((matcher) => new DefaultSecurityFilterChain(matcher)), ...chains]);
    if (this.#context) proxy.setEnvironment(this.#context.getEnvironment());
    observeRequests(this.#context, proxy);
    if (this.#firewall) proxy.setFirewall(this.#firewall);
    if (isSecurity5(this.#context)) this.#rejectedHandler ??= new DefaultRequestRejectedHandler();
    if (this.#rejectedHandler) proxy.setRequestRejectedHandler(this.#rejectedHandler);
    proxy.setSecurityContextHolderStrategy(holderStrategyOf(this.#context));
    proxy.setFilterChainValidator({ validate: checkChains });
    refusePromise(proxy.afterPropertiesSet(), 'FilterChainProxy.afterPropertiesSet()');
    if (this.#debug) logger.warn('Security debugging is on, and logs details of every request. Turn it off in production.');
    refusePromise(this.#postBuildAction?.(), 'The postBuildAction');
    return this.#debug ? new DebugFilter(proxy) : proxy;
  }

  #createPrivilegeEvaluator(chains: readonly SecurityFilterChain[]): WebInvocationPrivilegeEvaluator {
    const evaluator = privilegeEvaluatorOf(this.#ignored, chains, isSecurity5(this.#context));
    if (this.#servletContext) evaluator.setServletContext(this.#servletContext);
    const transformer = uniqueBean(
      this.#context,
      AuthorizationManagerWebInvocationPrivilegeEvaluator.HttpServletRequestTransformer,
    );
    evaluator.setRequestTransformer(transformer ?? new PathPatternRequestTransformer());
    return evaluator;
  }
}

export namespace WebSecurity {
  /** Collects the requests to ignore. */
  export class IgnoredRequestConfigurer extends AbstractRequestMatcherRegistry<IgnoredRequestConfigurer> {
    readonly #web: WebSecurity;
    readonly #ignored: RequestMatcher[];

    /** @internal */
    constructor(web: WebSecurity, context: ApplicationContext | null, ignored: RequestMatcher[]) {
      super();
      this.setApplicationContext(context);
      this.#web = web;
      this.#ignored = ignored;
    }

    /** Back to the WebSecurity. */
    and(): WebSecurity {
      return this.#web;
    }

    protected chainRequestMatchers(requestMatchers: RequestMatcher[]): this {
      this.#ignored.push(...requestMatchers);
      return this;
    }
  }
}
