// What mvcMatchers() gives on today's registries: the usual next step, with servletPath() added.
import { completeFactory } from '../../../../../../security/authorization/internal/completeFactory.js';
import { HttpSecurity } from '../../../../../../security/config/annotation/web/builders/HttpSecurity.js';
import { WebSecurity } from '../../../../../../security/config/annotation/web/builders/WebSecurity.js';
import { AuthorizeHttpRequestsConfigurer } from '../../../../../../security/config/annotation/web/configurers/AuthorizeHttpRequestsConfigurer.js';
import { authorizationManagerFactoryOf } from '../../../../../../security/config/internal/authorizationManagerFactoryOf.js';
import { contextOf } from '../../../../../../security/config/internal/beans.js';
import type { RequestAuthorizationContext } from '../../../../../../security/web/access/intercept/RequestAuthorizationContext.js';
import type { RequestMatcher } from '../../../../../../security/web/util/matcher/RequestMatcher.js';
import { limitToServlet } from './matchers.js';

type Rules = AuthorizeHttpRequestsConfigurer.AuthorizationManagerRequestMatcherRegistry;

/** @deprecated Use `requestMatchers`, with `PathPatternRequestMatcher.withDefaults().basePath(...)`. */
export class MvcMatchersAuthorizedUrl extends AuthorizeHttpRequestsConfigurer.AuthorizedUrl {
  /** @internal */
  constructor(rules: Rules, matchers: RequestMatcher[]) {
    const url = rules.requestMatchers(...matchers);
    const factory = completeFactory<RequestAuthorizationContext>(authorizationManagerFactoryOf(contextOf(rules.and())));
    super(matchers, factory, (manager, negated) => (negated ? url.not() : url).access(manager));
  }

  /** Limits the patterns to requests with this servlet path. */
  servletPath(servletPath: string): this {
    limitToServlet(this.getMatchers(), servletPath);
    return this;
  }
}

/** @deprecated Use `securityMatchers`, with `PathPatternRequestMatcher.withDefaults().basePath(...)`. */
export class MvcMatchersRequestMatcherConfigurer extends HttpSecurity.RequestMatcherConfigurer {
  readonly #parent: HttpSecurity.RequestMatcherConfigurer;

  /** @internal */
  constructor(parent: HttpSecurity.RequestMatcherConfigurer, matchers: RequestMatcher[]) {
    super(parent.and());
    this.#parent = parent.requestMatchers(...matchers);
    this.matchers = matchers;
  }

  /** Limits the patterns to requests with this servlet path. */
  servletPath(servletPath: string): HttpSecurity.RequestMatcherConfigurer {
    limitToServlet(this.matchers, servletPath);
    return this.#parent;
  }

  protected override chainRequestMatchers(requestMatchers: RequestMatcher[]): this {
    this.#parent.requestMatchers(...requestMatchers);
    return this;
  }
}

/** @deprecated Use `requestMatchers`, with `PathPatternRequestMatcher.withDefaults().basePath(...)`. */
export class MvcMatchersIgnoredRequestConfigurer extends WebSecurity.IgnoredRequestConfigurer {
  readonly #parent: WebSecurity.IgnoredRequestConfigurer;
  readonly #matchers: RequestMatcher[];

  /** @internal */
  constructor(parent: WebSecurity.IgnoredRequestConfigurer, matchers: RequestMatcher[]) {
    super(parent.and(), null, []);
    this.#parent = parent.requestMatchers(...matchers);
    this.#matchers = matchers;
  }

  /** Limits the patterns to requests with this servlet path. */
  servletPath(servletPath: string): WebSecurity.IgnoredRequestConfigurer {
    limitToServlet(this.#matchers, servletPath);
    return this.#parent;
  }

  protected override chainRequestMatchers(requestMatchers: RequestMatcher[]): this {
    this.#parent.requestMatchers(...requestMatchers);
    return this;
  }
}
