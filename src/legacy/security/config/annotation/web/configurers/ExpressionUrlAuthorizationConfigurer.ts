import type { ApplicationContext } from '../../../../../../context/ApplicationContext.js';
import { Assert } from '../../../../../../lang/Assert.js';
import type { SecurityExpressionHandler } from '../../../../../../security/access/expression/SecurityExpressionHandler.js';
import { RoleHierarchy } from '../../../../../../security/access/hierarchicalroles/RoleHierarchy.js';
import { PermissionEvaluator } from '../../../../../../security/access/PermissionEvaluator.js';
import { AuthenticationTrustResolver } from '../../../../../../security/authentication/AuthenticationTrustResolver.js';
import type { HttpSecurity } from '../../../../../../security/config/annotation/web/builders/HttpSecurity.js';
import { Peer } from '../../../../../../security/config/annotation/web/configurers/internal/peers.js';
import { withShared } from '../../../../../../security/config/annotation/web/configurers/internal/shared.js';
import type { HttpSecurityBuilder } from '../../../../../../security/config/annotation/web/HttpSecurityBuilder.js';
import { GrantedAuthorityDefaults } from '../../../../../../security/config/core/GrantedAuthorityDefaults.js';
import { contextOf, uniqueBean } from '../../../../../../security/config/internal/beans.js';
import type { PostProcessing } from '../../../../../../security/config/internal/postProcessWith.js';
import { DefaultWebSecurityExpressionHandler } from '../../../../../../security/web/access/expression/DefaultWebSecurityExpressionHandler.js';
import type { FilterInvocation } from '../../../../../../security/web/FilterInvocation.js';
import { required } from '../../../../../../security/web/internal/required.js';
import { IpAddressMatcher } from '../../../../../../security/web/util/matcher/IpAddressMatcher.js';
import type { RequestMatcher } from '../../../../../../security/web/util/matcher/RequestMatcher.js';
import type { AccessDecisionVoter } from '../../../../access/AccessDecisionVoter.js';
import { ExpressionBasedFilterInvocationSecurityMetadataSource } from '../../../../web/access/expression/ExpressionBasedFilterInvocationSecurityMetadataSource.js';
import { WebExpressionVoter } from '../../../../web/access/expression/WebExpressionVoter.js';
import type { FilterInvocationSecurityMetadataSource } from '../../../../web/access/intercept/FilterInvocationSecurityMetadataSource.js';
import { limitToServlet, mvcMatchersOf, type PatternArguments } from '../internal/matchers.js';
import { AbstractInterceptUrlConfigurer } from './AbstractInterceptUrlConfigurer.js';

type Handler = SecurityExpressionHandler<FilterInvocation>;

/**
 * Adds a FilterSecurityInterceptor with the rules given to `http.authorizeRequests`. A request that fits none is open.
 * @deprecated Use AuthorizeHttpRequestsConfigurer.
 */
@Peer('authorizeRequests')
export class ExpressionUrlAuthorizationConfigurer<
  H extends HttpSecurityBuilder = HttpSecurity,
> extends AbstractInterceptUrlConfigurer<ExpressionUrlAuthorizationConfigurer<H>, H> {
  /** @internal */
  handler: Handler | null = null;
  readonly #registry: ExpressionUrlAuthorizationConfigurer.ExpressionInterceptUrlRegistry<H>;

  constructor(context: ApplicationContext | null) {
    super();
    this.#registry = new ExpressionUrlAuthorizationConfigurer.ExpressionInterceptUrlRegistry(this, context);
  }

  getRegistry(): ExpressionUrlAuthorizationConfigurer.ExpressionInterceptUrlRegistry<H> {
    return this.#registry;
  }

  protected createMetadataSource(http: H): FilterInvocationSecurityMetadataSource {
    const rules = this.#registry.createRequestMap();
    Assert.state(rules.length > 0, 'authorizeRequests was given no rule. Add one, such as anyRequest().authenticated().');
    return new ExpressionBasedFilterInvocationSecurityMetadataSource(rules, this.#handler(http));
  }

  protected getDecisionVoters(http: H): AccessDecisionVoter[] {
    const voter = new WebExpressionVoter();
    voter.setExpressionHandler(this.#handler(http));
    return [voter];
  }

  #handler(http: H): Handler {
    if (this.handler) return this.handler;
    const handler = new DefaultWebSecurityExpressionHandler();
    const [hierarchy, evaluator] = [uniqueBean(http, RoleHierarchy), uniqueBean(http, PermissionEvaluator)];
    if (hierarchy) handler.setRoleHierarchy(hierarchy);
    if (evaluator) handler.setPermissionEvaluator(evaluator);
    handler.setDefaultRolePrefix(rolePrefixOf(contextOf(http)));
    withShared(http, AuthenticationTrustResolver, (resolver) => handler.setTrustResolver(resolver));
    return (this.handler = this.postProcess(handler));
  }
}

function rolePrefixOf(context: ApplicationContext | null): string {
  return uniqueBean(context, GrantedAuthorityDefaults)?.getRolePrefix() ?? 'ROLE_';
}

function call(name: string, ...texts: string[]): string {
  Assert.isTrue(texts.length > 0 && texts.every((text) => typeof text === 'string'), `${name}() takes text, and none of it null`);
  return `${name}(${texts.map((text) => `'${text.replaceAll("'", "''")}'`).join(',')})`;
}

export namespace ExpressionUrlAuthorizationConfigurer {
  /** Takes rules in order: first the requests, then who may make them. */
  export class ExpressionInterceptUrlRegistry<
    H extends HttpSecurityBuilder = HttpSecurity,
  > extends AbstractInterceptUrlConfigurer.AbstractInterceptUrlRegistry<ExpressionInterceptUrlRegistry<H>, AuthorizedUrl<H>> {
    readonly #configurer: ExpressionUrlAuthorizationConfigurer<H>;

    /** @internal */
    constructor(configurer: ExpressionUrlAuthorizationConfigurer<H>, context: ApplicationContext | null) {
      super(configurer);
      this.setApplicationContext(context);
      this.#configurer = configurer;
    }

    override mvcMatchers(...patterns: PatternArguments): MvcMatchersAuthorizedUrl<H> {
      const matchers = mvcMatchersOf(patterns);
      this.requestMatchers(...matchers);
      return new MvcMatchersAuthorizedUrl(this, matchers, rolePrefixOf(this.getApplicationContext()));
    }

    /** The default knows the beans, the RoleHierarchy and the PermissionEvaluator. */
    expressionHandler(expressionHandler: SecurityExpressionHandler<FilterInvocation>): this {
      this.#configurer.handler = required(expressionHandler, 'SecurityExpressionHandler');
      return this;
    }

    withObjectPostProcessor<P>(objectPostProcessor: PostProcessing<P>): this {
      this.#configurer.addObjectPostProcessor(objectPostProcessor);
      return this;
    }

    and(): H {
      return this.#configurer.and();
    }

    /** @internal Opens the requests to everyone, ahead of all other rules. */
    permitFirst(matcher: RequestMatcher): void {
      this.addFirst(matcher, 'permitAll');
    }

    protected chainRequestMatchersInternal(requestMatchers: RequestMatcher[]): AuthorizedUrl<H> {
      return new AuthorizedUrl(this, requestMatchers, rolePrefixOf(this.getApplicationContext()));
    }
  }

  /** Says who may make the requests that were just named. */
  export class AuthorizedUrl<H extends HttpSecurityBuilder = HttpSecurity> {
    readonly #registry: ExpressionInterceptUrlRegistry<H>;
    readonly #matchers: RequestMatcher[];
    readonly #rolePrefix: string;
    #negation = '';

    /** @internal */
    constructor(registry: ExpressionInterceptUrlRegistry<H>, matchers: RequestMatcher[], rolePrefix: string) {
      this.#registry = registry;
      this.#matchers = matchers;
      this.#rolePrefix = rolePrefix;
    }

    /** Puts `!` before the rule that follows. As in Spring, that binds more tightly than its `and` and `or`. */
    not(): this {
      this.#negation = '!';
      return this;
    }

    /** Roles are named without their prefix. */
    hasRole(role: string): ExpressionInterceptUrlRegistry<H> {
      Assert.isTrue(
        typeof role === 'string' && (this.#rolePrefix === '' || !role.startsWith(this.#rolePrefix)),
        `hasRole() takes a name, and adds ${this.#rolePrefix} itself, but got ${role}. Drop the prefix, or use hasAuthority().`,
      );
      return this.access(call('hasRole', this.#rolePrefix + role));
    }

    hasAnyRole(...roles: string[]): ExpressionInterceptUrlRegistry<H> {
      return this.access(call('hasAnyRole', ...roles.map((role) => this.#rolePrefix + role)));
    }

    hasAuthority(authority: string): ExpressionInterceptUrlRegistry<H> {
      return this.access(call('hasAuthority', authority));
    }

    hasAnyAuthority(...authorities: string[]): ExpressionInterceptUrlRegistry<H> {
      return this.access(call('hasAnyAuthority', ...authorities));
    }

    /** Takes an address, or a range such as `192.0.2.0/24`. A malformed one is refused at once. */
    hasIpAddress(ipAddress: string): ExpressionInterceptUrlRegistry<H> {
      new IpAddressMatcher(ipAddress);
      return this.access(call('hasIpAddress', ipAddress));
    }

    permitAll(): ExpressionInterceptUrlRegistry<H> {
      return this.access('permitAll');
    }

    denyAll(): ExpressionInterceptUrlRegistry<H> {
      return this.access('denyAll');
    }

    anonymous(): ExpressionInterceptUrlRegistry<H> {
      return this.access('anonymous');
    }

    rememberMe(): ExpressionInterceptUrlRegistry<H> {
      return this.access('rememberMe');
    }

    authenticated(): ExpressionInterceptUrlRegistry<H> {
      return this.access('authenticated');
    }

    /** Logged in, and not merely remembered. */
    fullyAuthenticated(): ExpressionInterceptUrlRegistry<H> {
      return this.access('fullyAuthenticated');
    }

    /** Decides by an expression, in which the pattern's variables are `#variables`. */
    access(expression: string): ExpressionInterceptUrlRegistry<H> {
      Assert.isTrue(
        typeof expression === 'string',
        'access() takes an expression here. For a manager, use authorizeHttpRequests.',
      );
      return this.#registry.addMappings(this.#matchers, this.#negation + expression);
    }

    protected getMatchers(): RequestMatcher[] {
      return this.#matchers;
    }
  }

  /** What follows `mvcMatchers`. */
  export class MvcMatchersAuthorizedUrl<H extends HttpSecurityBuilder = HttpSecurity> extends AuthorizedUrl<H> {
    /** Limits the patterns to requests with this servlet path. */
    servletPath(servletPath: string): AuthorizedUrl<H> {
      limitToServlet(this.getMatchers(), servletPath);
      return this;
    }
  }
}
