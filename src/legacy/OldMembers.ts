// Members that today's classes had in Security 5 and Session 1, and that need classes of this layer. They are declared and added here, since
// the layers below may not know this one. The index re-exports this file, which is what loads it.
import type { ApplicationContext } from '../context/ApplicationContext.js';
import type { Lambda } from '../lang/Functions.js';
import { AbstractRequestMatcherRegistry } from '../security/config/annotation/web/AbstractRequestMatcherRegistry.js';
import { HttpSecurity } from '../security/config/annotation/web/builders/HttpSecurity.js';
import { WebSecurity } from '../security/config/annotation/web/builders/WebSecurity.js';
import type { AbstractHttpConfigurer } from '../security/config/annotation/web/configurers/AbstractHttpConfigurer.js';
import { AuthorizeHttpRequestsConfigurer } from '../security/config/annotation/web/configurers/AuthorizeHttpRequestsConfigurer.js';
import { CsrfConfigurer } from '../security/config/annotation/web/configurers/CsrfConfigurer.js';
import { X509Configurer } from '../security/config/annotation/web/configurers/X509Configurer.js';
import { contextOf } from '../security/config/internal/beans.js';
import { customize, type Customizing } from '../security/config/internal/customize.js';
import { required } from '../security/web/internal/required.js';
import { RegexRequestMatcher } from '../security/web/util/matcher/RegexRequestMatcher.js';
import type { RequestMatcher } from '../security/web/util/matcher/RequestMatcher.js';
import { asResolver } from '../session/web/http/internal/asResolver.js';
import { SessionRepositoryFilter } from '../session/web/http/SessionRepositoryFilter.js';
import type { HttpMethod } from '../web/http/HttpMethod.js';
import { ChannelSecurityConfigurer } from './security/config/annotation/web/configurers/ChannelSecurityConfigurer.js';
import { ExpressionUrlAuthorizationConfigurer } from './security/config/annotation/web/configurers/ExpressionUrlAuthorizationConfigurer.js';
import {
  antMatchersOf,
  mvcMatchersOf,
  type PatternArguments,
  regexMatchersOf,
} from './security/config/annotation/web/internal/matchers.js';
import {
  MvcMatchersAuthorizedUrl,
  MvcMatchersIgnoredRequestConfigurer,
  MvcMatchersRequestMatcherConfigurer,
} from './security/config/annotation/web/internal/mvcRegistries.js';
import { subjectExtractorOf } from './security/config/annotation/web/internal/subjectExtractorOf.js';
import { DefaultWebInvocationPrivilegeEvaluator } from './security/web/access/DefaultWebInvocationPrivilegeEvaluator.js';
import type { FilterSecurityInterceptor } from './security/web/access/intercept/FilterSecurityInterceptor.js';
import { MvcRequestMatcher } from './security/web/servlet/util/matcher/MvcRequestMatcher.js';
import { AntPathRequestMatcher } from './security/web/util/matcher/AntPathRequestMatcher.js';
import type { HttpSessionStrategy } from './session/web/http/HttpSessionStrategy.js';

type ExpressionRules = ExpressionUrlAuthorizationConfigurer.ExpressionInterceptUrlRegistry;
type ChannelRules = ChannelSecurityConfigurer.ChannelRequestMatcherRegistry;
type MvcUrlClass = typeof MvcMatchersAuthorizedUrl;
type MvcChainClass = typeof MvcMatchersRequestMatcherConfigurer;
type MvcIgnoredClass = typeof MvcMatchersIgnoredRequestConfigurer;

declare module '../security/config/annotation/web/AbstractRequestMatcherRegistry.js' {
  interface AbstractRequestMatcherRegistry<C> {
    /** @deprecated Use `requestMatchers`. */
    antMatchers(...patterns: PatternArguments): C;
    /** @deprecated Use `requestMatchers`. An empty array fits no request, whereas a method alone fits all of its own. */
    antMatchers(method: HttpMethod | null, patterns: readonly string[]): C;
    /** @deprecated Use `requestMatchers`. */
    antMatchers(patterns: readonly string[]): C;
    /** @deprecated Use `requestMatchers`, and name a path with a trailing slash too. */
    mvcMatchers(...patterns: PatternArguments): C;
    /** @deprecated Use `requestMatchers(RegexRequestMatcher.regexMatcher(...))`. */
    regexMatchers(...patterns: PatternArguments): C;
  }
}

declare module '../security/config/annotation/web/builders/HttpSecurity.js' {
  interface HttpSecurity {
    /** @deprecated Use `authorizeHttpRequests`, which denies a request that no rule matches. */
    authorizeRequests(): ExpressionRules;
    /** @deprecated Use `authorizeHttpRequests`, which denies a request that no rule matches. */
    authorizeRequests(customizer: Customizing<ExpressionRules>): this;
    /** @deprecated Use `redirectToHttps`. */
    requiresChannel(): ChannelRules;
    /** @deprecated Use `redirectToHttps`. */
    requiresChannel(customizer: Customizing<ChannelRules>): this;
    /** @deprecated Use `securityMatchers`. */
    requestMatchers(): HttpSecurity.RequestMatcherConfigurer;
    /** @deprecated Use `securityMatchers`. */
    requestMatchers(customizer: Customizing<HttpSecurity.RequestMatcherConfigurer>): this;
    /** @deprecated Use `securityMatcher`. */
    requestMatcher(requestMatcher: Lambda<RequestMatcher, 'matches'>): this;
    /** @deprecated Use `securityMatcher`. */
    antMatcher(pattern: string): this;
    /** @deprecated Use `securityMatcher`. */
    mvcMatcher(pattern: string): this;
    /** @deprecated Use `securityMatcher(RegexRequestMatcher.regexMatcher(...))`. */
    regexMatcher(pattern: string): this;
  }
  namespace HttpSecurity {
    interface RequestMatcherConfigurer {
      /** @deprecated Use `requestMatchers`. */
      mvcMatchers(...patterns: PatternArguments): InstanceType<MvcChainClass>;
    }
    const MvcMatchersRequestMatcherConfigurer: MvcChainClass;
    type MvcMatchersRequestMatcherConfigurer = InstanceType<MvcChainClass>;
  }
}

declare module '../security/config/annotation/web/builders/WebSecurity.js' {
  interface WebSecurity {
    /** @deprecated Use `privilegeEvaluator`. */
    securityInterceptor(securityInterceptor: FilterSecurityInterceptor | null): this;
  }
  namespace WebSecurity {
    interface IgnoredRequestConfigurer {
      /** @deprecated Use `requestMatchers`. */
      mvcMatchers(...patterns: PatternArguments): InstanceType<MvcIgnoredClass>;
    }
    const MvcMatchersIgnoredRequestConfigurer: MvcIgnoredClass;
    type MvcMatchersIgnoredRequestConfigurer = InstanceType<MvcIgnoredClass>;
  }
}

declare module '../security/config/annotation/web/configurers/AuthorizeHttpRequestsConfigurer.js' {
  namespace AuthorizeHttpRequestsConfigurer {
    interface AuthorizationManagerRequestMatcherRegistry {
      /** @deprecated Use `requestMatchers`. */
      mvcMatchers(...patterns: PatternArguments): InstanceType<MvcUrlClass>;
    }
    const MvcMatchersAuthorizedUrl: MvcUrlClass;
    type MvcMatchersAuthorizedUrl = InstanceType<MvcUrlClass>;
  }
}

declare module '../security/config/annotation/web/configurers/CsrfConfigurer.js' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a merged declaration repeats the type parameters
  interface CsrfConfigurer<H> {
    /** @deprecated Use `ignoringRequestMatchers`. */
    ignoringAntMatchers(...patterns: string[]): this;
  }
}

declare module '../security/config/annotation/web/configurers/X509Configurer.js' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a merged declaration repeats the type parameters
  interface X509Configurer<H> {
    /** @deprecated Use `x509PrincipalExtractor`. */
    subjectPrincipalRegex(subjectPrincipalRegex: string): this;
  }
}

declare module '../session/web/http/SessionRepositoryFilter.js' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a merged declaration repeats the type parameters
  interface SessionRepositoryFilter<S> {
    /** @deprecated Use `setHttpSessionIdResolver`. */
    setHttpSessionStrategy(httpSessionStrategy: HttpSessionStrategy): void;
  }
}

/** Adds methods as a class would: not enumerable, and open to overriding. */
function addMethods<T extends object>(type: { prototype: T }, methods: { [K in keyof T]?: unknown } & ThisType<T>): void {
  for (const [name, value] of Object.entries(methods))
    Object.defineProperty(type.prototype, name, { value, writable: true, configurable: true });
}

/** With a customizer, a method gives the builder back; without one, what the customizer would have got. */
function eitherForm<T>(http: HttpSecurity, target: T, customizer: Customizing<T> | undefined): HttpSecurity | T {
  customize(target, customizer);
  return customizer === undefined ? target : http;
}

function applied<C extends AbstractHttpConfigurer>(http: HttpSecurity, type: new (context: ApplicationContext | null) => C): C {
  return http.getConfigurer<C>(type) ?? http.apply(new type(contextOf(http)));
}

addMethods<AbstractRequestMatcherRegistry<unknown>>(AbstractRequestMatcherRegistry, {
  antMatchers(...patterns: PatternArguments) {
    return this.requestMatchers(...antMatchersOf(patterns));
  },
  mvcMatchers(...patterns: PatternArguments) {
    return this.requestMatchers(...mvcMatchersOf(patterns));
  },
  regexMatchers(...patterns: PatternArguments) {
    return this.requestMatchers(...regexMatchersOf(patterns));
  },
});

addMethods(HttpSecurity, {
  authorizeRequests(customizer?: Customizing<ExpressionRules>) {
    return eitherForm(this, applied(this, ExpressionUrlAuthorizationConfigurer<HttpSecurity>).getRegistry(), customizer);
  },
  requiresChannel(customizer?: Customizing<ChannelRules>) {
    return eitherForm(this, applied(this, ChannelSecurityConfigurer<HttpSecurity>).getRegistry(), customizer);
  },
  requestMatchers(customizer?: Customizing<HttpSecurity.RequestMatcherConfigurer>) {
    let result: unknown;
    this.securityMatchers((matchers) => void (result = eitherForm(this, matchers, customizer)));
    return result;
  },
  requestMatcher(requestMatcher: Lambda<RequestMatcher, 'matches'>) {
    return this.securityMatcher(requestMatcher);
  },
  antMatcher(pattern: string) {
    return this.securityMatcher(new AntPathRequestMatcher(pattern));
  },
  mvcMatcher(pattern: string) {
    return this.securityMatcher(new MvcRequestMatcher(null, pattern));
  },
  regexMatcher(pattern: string) {
    return this.securityMatcher(new RegexRequestMatcher(pattern));
  },
});

addMethods(HttpSecurity.RequestMatcherConfigurer, {
  mvcMatchers(...patterns: PatternArguments) {
    return new MvcMatchersRequestMatcherConfigurer(this, mvcMatchersOf(patterns));
  },
});

addMethods(WebSecurity, {
  securityInterceptor(interceptor: FilterSecurityInterceptor | null) {
    if (interceptor === null || this.getPrivilegeEvaluator() !== null) return this;
    return this.privilegeEvaluator(new DefaultWebInvocationPrivilegeEvaluator(interceptor));
  },
});

addMethods(WebSecurity.IgnoredRequestConfigurer, {
  mvcMatchers(...patterns: PatternArguments) {
    return new MvcMatchersIgnoredRequestConfigurer(this, mvcMatchersOf(patterns));
  },
});

addMethods(AuthorizeHttpRequestsConfigurer.AuthorizationManagerRequestMatcherRegistry, {
  mvcMatchers(...patterns: PatternArguments) {
    return new MvcMatchersAuthorizedUrl(this, mvcMatchersOf(patterns));
  },
});

addMethods<CsrfConfigurer>(CsrfConfigurer, {
  ignoringAntMatchers(...patterns: string[]) {
    return this.ignoringRequestMatchers(...antMatchersOf(patterns));
  },
});

addMethods<X509Configurer>(X509Configurer, {
  subjectPrincipalRegex(regex: string) {
    return this.x509PrincipalExtractor(subjectExtractorOf(regex));
  },
});

addMethods<SessionRepositoryFilter>(SessionRepositoryFilter, {
  setHttpSessionStrategy(strategy: HttpSessionStrategy) {
    this.setHttpSessionIdResolver(asResolver(required(strategy, 'HttpSessionStrategy')));
  },
});

Object.assign(HttpSecurity, { MvcMatchersRequestMatcherConfigurer });
Object.assign(WebSecurity, { MvcMatchersIgnoredRequestConfigurer });
Object.assign(AuthorizeHttpRequestsConfigurer, { MvcMatchersAuthorizedUrl });
