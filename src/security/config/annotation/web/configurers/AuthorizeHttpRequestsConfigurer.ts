import type { ApplicationContext } from '../../../../../context/ApplicationContext.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { andThen } from '../../../../../lang/internal/awaitables.js';
import { LogFactory } from '../../../../../lang/LogFactory.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import { AuthorizationDecision } from '../../../../authorization/AuthorizationDecision.js';
import { AuthorizationEventPublisher } from '../../../../authorization/AuthorizationEventPublisher.js';
import { AuthorizationManager } from '../../../../authorization/AuthorizationManager.js';
import type { AuthorizationManagerFactory } from '../../../../authorization/AuthorizationManagerFactory.js';
import { AuthorizationManagers } from '../../../../authorization/AuthorizationManagers.js';
import { completeFactory } from '../../../../authorization/internal/completeFactory.js';
import { describe } from '../../../../authorization/internal/results.js';
import { SingleResultAuthorizationManager } from '../../../../authorization/SingleResultAuthorizationManager.js';
import { SpringAuthorizationEventPublisher } from '../../../../authorization/SpringAuthorizationEventPublisher.js';
import type { Authentication } from '../../../../core/Authentication.js';
import { isSecurity5 } from '../../../../core/internal/security5.js';
import { WebExpressionAuthorizationManager } from '../../../../web/access/expression/WebExpressionAuthorizationManager.js';
import { AuthorizationFilter } from '../../../../web/access/intercept/AuthorizationFilter.js';
import type { RequestAuthorizationContext } from '../../../../web/access/intercept/RequestAuthorizationContext.js';
import { RequestMatcherDelegatingAuthorizationManager } from '../../../../web/access/intercept/RequestMatcherDelegatingAuthorizationManager.js';
import { AnyRequestMatcher } from '../../../../web/util/matcher/AnyRequestMatcher.js';
import type { RequestMatcher } from '../../../../web/util/matcher/RequestMatcher.js';
import { RequestMatcherEntry } from '../../../../web/util/matcher/RequestMatcherEntry.js';
import { authorizationManagerFactoryOf } from '../../../internal/authorizationManagerFactoryOf.js';
import { optionalBean } from '../../../internal/beans.js';
import { buildsSecurity5 } from '../../../internal/buildsSecurity5.js';
import type { PostProcessing } from '../../../internal/postProcessWith.js';
import { AbstractRequestMatcherRegistry } from '../AbstractRequestMatcherRegistry.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { Peer } from './internal/peers.js';
import { observeAuthorization } from '../../../internal/observing.js';

type Manager = AuthorizationManager<RequestAuthorizationContext>;
type Factory = Required<AuthorizationManagerFactory<RequestAuthorizationContext>>;
type Owner = Pick<AbstractHttpConfigurer<unknown, HttpSecurityBuilder>, 'addObjectPostProcessor' | 'and'>;
type Registry = AuthorizeHttpRequestsConfigurer.AuthorizationManagerRequestMatcherRegistry;

const logger = LogFactory.getLog('vernal.security.config.annotation.web.configurers.AuthorizeHttpRequestsConfigurer');

/** Adds AuthorizationFilter, with the rules given to `http.authorizeHttpRequests`. */
@Peer('authorizeHttpRequests')
export class AuthorizeHttpRequestsConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  AuthorizeHttpRequestsConfigurer<H>,
  H
> {
  readonly #context: ApplicationContext | null;
  readonly #registry: Registry;

  constructor(context: ApplicationContext | null) {
    super();
    this.#context = context;
    this.#registry = new AuthorizeHttpRequestsConfigurer.AuthorizationManagerRequestMatcherRegistry(this, context);
  }

  getRegistry(): AuthorizeHttpRequestsConfigurer.AuthorizationManagerRequestMatcherRegistry {
    return this.#registry;
  }

  override configure(http: H): void {
    const filter = new AuthorizationFilter(
      observeAuthorization(
        this.#context,
        this.postProcess<AuthorizationManager<HttpServletRequest>>(this.#registry.createAuthorizationManager()),
      ),
    );
    if (buildsSecurity5(http)) {
      filter.setObserveOncePerRequest(true);
      filter.setFilterErrorDispatch(false);
    }
    const publisher =
      optionalBean(this.#context, AuthorizationEventPublisher) ??
      (this.#context && new SpringAuthorizationEventPublisher(this.#context));
    if (publisher) filter.setAuthorizationEventPublisher(publisher);
    filter.setSecurityContextHolderStrategy(this.getSecurityContextHolderStrategy());
    http.addFilter(this.postProcess(filter));
  }
}

export namespace AuthorizeHttpRequestsConfigurer {
  /** Takes rules in order: first the requests, then who may make them. */
  export class AuthorizationManagerRequestMatcherRegistry extends AbstractRequestMatcherRegistry<AuthorizedUrl> {
    readonly #configurer: Owner;
    readonly #factory: Factory;
    readonly #rules: RequestMatcherEntry<Manager>[] = [];
    readonly #unfinished = new Set<RequestMatcher[]>();
    readonly #expressions: WebExpressionAuthorizationManager[] = [];
    #latest: RequestMatcher[] | null = null;

    /** @internal */
    constructor(configurer: Owner, context: ApplicationContext | null) {
      super();
      this.setApplicationContext(context);
      this.#configurer = configurer;
      this.#factory = completeFactory(authorizationManagerFactoryOf(context));
    }

    withObjectPostProcessor<P>(objectPostProcessor: PostProcessing<P>): this {
      this.#configurer.addObjectPostProcessor(objectPostProcessor);
      return this;
    }

    /** @deprecated Pass a customizer to `authorizeHttpRequests`. */
    and(): HttpSecurity {
      return this.#configurer.and() as HttpSecurity;
    }

    /** @internal Opens the requests to everyone, ahead of all other rules. */
    permitFirst(matcher: RequestMatcher): void {
      this.#rules.unshift(new RequestMatcherEntry(matcher, SingleResultAuthorizationManager.permitAll()));
    }

    /** @internal */
    createAuthorizationManager(): RequestMatcherDelegatingAuthorizationManager {
      for (const matchers of this.#unfinished) {
        const message = `The rule for ${matchers.map(describe).join(', ')} does not say who is allowed. End it with permitAll(), hasRole() or the like.`;
        Assert.state(matchers !== this.#latest, message);
        logger.warn(message);
      }
      Assert.state(
        this.#rules.length > 0,
        'authorizeHttpRequests was given no rule. Add one, such as anyRequest().authenticated().',
      );
      for (const expression of this.#expressions) expression.checkNames();
      const abstention = new RequestMatcherEntry<Manager>(
        AnyRequestMatcher.INSTANCE,
        AuthorizationManager.of(() => null),
      );
      const rules = isSecurity5(this.getApplicationContext()) ? [...this.#rules, abstention] : this.#rules;
      return new RequestMatcherDelegatingAuthorizationManager(rules);
    }

    protected chainRequestMatchers(requestMatchers: RequestMatcher[]): AuthorizedUrl {
      this.#unfinished.add((this.#latest = requestMatchers));
      return new AuthorizedUrl(requestMatchers, this.#factory, (given, negated) => {
        this.#unfinished.delete(requestMatchers);
        if (given instanceof WebExpressionAuthorizationManager) this.#expressions.push(given);
        const manager = negated ? AuthorizationManagers.not(given) : given;
        for (const matcher of requestMatchers) this.#rules.push(new RequestMatcherEntry(matcher, manager));
        return this;
      });
    }
  }

  /** Says who may make the requests that were just named. */
  export class AuthorizedUrl {
    readonly #matchers: RequestMatcher[];
    readonly #factory: Factory;
    readonly #finish: (manager: Manager, negated: boolean) => Registry;
    #negated = false;

    /** @internal */
    constructor(matchers: RequestMatcher[], factory: Factory, finish: (manager: Manager, negated: boolean) => Registry) {
      this.#matchers = matchers;
      this.#factory = factory;
      this.#finish = finish;
    }

    /** Reverses the rule that follows. */
    not(): this {
      this.#negated = true;
      return this;
    }

    permitAll(): AuthorizationManagerRequestMatcherRegistry {
      return this.access(this.#factory.permitAll());
    }

    denyAll(): AuthorizationManagerRequestMatcherRegistry {
      return this.access(this.#factory.denyAll());
    }

    /** Roles are named without their prefix. */
    hasRole(role: string): AuthorizationManagerRequestMatcherRegistry {
      return this.access(this.#factory.hasRole(role));
    }

    hasAnyRole(...roles: string[]): AuthorizationManagerRequestMatcherRegistry {
      return this.access(this.#factory.hasAnyRole(...roles));
    }

    hasAllRoles(...roles: string[]): AuthorizationManagerRequestMatcherRegistry {
      return this.access(this.#factory.hasAllRoles(...roles));
    }

    hasAuthority(authority: string): AuthorizationManagerRequestMatcherRegistry {
      return this.access(this.#factory.hasAuthority(authority));
    }

    hasAnyAuthority(...authorities: string[]): AuthorizationManagerRequestMatcherRegistry {
      return this.access(this.#factory.hasAnyAuthority(...authorities));
    }

    hasAllAuthorities(...authorities: string[]): AuthorizationManagerRequestMatcherRegistry {
      return this.access(this.#factory.hasAllAuthorities(...authorities));
    }

    authenticated(): AuthorizationManagerRequestMatcherRegistry {
      return this.access(this.#factory.authenticated());
    }

    /** Logged in, and not merely remembered. */
    fullyAuthenticated(): AuthorizationManagerRequestMatcherRegistry {
      return this.access(this.#factory.fullyAuthenticated());
    }

    rememberMe(): AuthorizationManagerRequestMatcherRegistry {
      return this.access(this.#factory.rememberMe());
    }

    anonymous(): AuthorizationManagerRequestMatcherRegistry {
      return this.access(this.#factory.anonymous());
    }

    /** Starts a rule about a variable of the path pattern. */
    hasVariable(variable: string): AuthorizedUrl.AuthorizedUrlVariable {
      return new AuthorizedUrl.AuthorizedUrlVariable(this, variable);
    }

    /** Leaves the decision to a manager or function, which may be `async`. */
    access(
      manager: Lambda<AuthorizationManager<RequestAuthorizationContext>, 'authorize'>,
    ): AuthorizationManagerRequestMatcherRegistry {
      return this.#finish(AuthorizationManager.of(manager), this.#negated);
    }

    protected getMatchers(): RequestMatcher[] {
      return this.#matchers;
    }
  }

  export namespace AuthorizedUrl {
    /** A path variable that a rule is about. */
    export class AuthorizedUrlVariable {
      readonly #url: AuthorizedUrl;
      readonly #variable: string;

      /** @internal */
      constructor(url: AuthorizedUrl, variable: string) {
        this.#url = url;
        this.#variable = variable;
      }

      /** Grants when the variable is what the function gives for the caller. A variable that is absent equals nothing. */
      equalTo(
        expected: (authentication: Authentication) => Awaitable<string | null>,
      ): AuthorizationManagerRequestMatcherRegistry {
        const manager = AuthorizationManager.of<RequestAuthorizationContext>((authentication, context) =>
          andThen(
            expected(authentication()),
            (value) => new AuthorizationDecision(value != null && value === context.getVariables().get(this.#variable)),
          ),
        );
        return this.#url.access(Object.assign(manager, { toString: () => `hasVariable('${this.#variable}')` }));
      }
    }
  }
}
