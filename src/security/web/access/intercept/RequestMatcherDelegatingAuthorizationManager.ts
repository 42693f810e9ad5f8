import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Consumer, Lambda, Supplier } from '../../../../lang/Functions.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { AuthorizationDecision } from '../../../authorization/AuthorizationDecision.js';
import { AuthorizationManager } from '../../../authorization/AuthorizationManager.js';
import type { AuthorizationResult } from '../../../authorization/AuthorizationResult.js';
import { DefaultAuthorizationManagerFactory } from '../../../authorization/DefaultAuthorizationManagerFactory.js';
import { BuiltInManager } from '../../../authorization/internal/BuiltInManager.js';
import { decide, describe } from '../../../authorization/internal/results.js';
import type { Authentication } from '../../../core/Authentication.js';
import { AnyRequestMatcher } from '../../util/matcher/AnyRequestMatcher.js';
import { matchResultOf } from '../../util/matcher/internal/matching.js';
import { RequestMatcher } from '../../util/matcher/RequestMatcher.js';
import { RequestMatcherEntry } from '../../util/matcher/RequestMatcherEntry.js';
import { RuleIndex } from './internal/RuleIndex.js';
import { RequestAuthorizationContext } from './RequestAuthorizationContext.js';

type Manager = AuthorizationManager<RequestAuthorizationContext>;
type Rule = RequestMatcherEntry<Manager>;
type Matching = Lambda<RequestMatcher, 'matches'>;

const DENIED = new AuthorizationDecision(false);

/** A list of rules. The first whose matcher fits the request decides, and a request that fits none is denied. */
export class RequestMatcherDelegatingAuthorizationManager extends BuiltInManager<HttpServletRequest> {
  readonly #rules: readonly Rule[];
  readonly #index: RuleIndex<Rule>;

  /** @internal */
  constructor(rules: readonly Rule[]) {
    super();
    Assert.notEmpty(rules, 'A RequestMatcherDelegatingAuthorizationManager needs at least one rule');
    this.#rules = Object.freeze([...rules]);
    this.#index = new RuleIndex(this.#rules);
  }

  static builder(): RequestMatcherDelegatingAuthorizationManager.Builder {
    return new RequestMatcherDelegatingAuthorizationManager.Builder();
  }

  authorize(authentication: Supplier<Authentication>, request: HttpServletRequest): Awaitable<AuthorizationResult | null> {
    for (const rule of this.#index.candidatesFor(request)) {
      const match = matchResultOf(rule.getRequestMatcher(), request);
      if (!match.isMatch()) continue;
      return decide(rule.getEntry(), authentication, new RequestAuthorizationContext(request, match.getVariables()));
    }
    return DENIED;
  }

  /** @internal The rules in order, for diagnostics. */
  getRules(): readonly Rule[] {
    return this.#rules;
  }

  /** @internal Which rule decides about the request, or -1. For diagnostics. */
  indexOfRule(request: HttpServletRequest): number {
    const rule = this.#index.candidatesFor(request).find((each) => matchResultOf(each.getRequestMatcher(), request).isMatch());
    return rule ? this.#rules.indexOf(rule) : -1;
  }

  override toString(): string {
    return `rules [${this.#rules.map(describeRule).join('; ')}]`;
  }
}

function describeRule(rule: Rule): string {
  return `${describe(rule.getRequestMatcher())} -> ${describe(rule.getEntry())}`;
}

export namespace RequestMatcherDelegatingAuthorizationManager {
  /** Collects rules, in order. */
  export class Builder {
    readonly #rules: Rule[] = [];
    #anyRequestNamed = false;

    add(matcher: Matching, manager: Lambda<AuthorizationManager<RequestAuthorizationContext>, 'authorize'>): this {
      this.#requireOpen();
      this.#append(matcher, AuthorizationManager.of(manager));
      return this;
    }

    /** Lets a function change the list of rules so far. */
    mappings(mappingsConsumer: Consumer<RequestMatcherEntry<AuthorizationManager<RequestAuthorizationContext>>[]>): this {
      this.#requireOpen();
      requireSync(mappingsConsumer(this.#rules), this, 'mappings');
      return this;
    }

    anyRequest(): Builder.AuthorizedUrl {
      const next = this.requestMatchers(AnyRequestMatcher.INSTANCE);
      this.#anyRequestNamed = true;
      return next;
    }

    requestMatchers(...matchers: Matching[]): Builder.AuthorizedUrl {
      this.#requireOpen();
      return new Builder.AuthorizedUrl((manager) => {
        for (const matcher of matchers) this.#append(matcher, manager);
        return this;
      });
    }

    build(): RequestMatcherDelegatingAuthorizationManager {
      return new RequestMatcherDelegatingAuthorizationManager(this.#rules);
    }

    #append(matcher: Matching, manager: Manager): void {
      this.#rules.push(new RequestMatcherEntry(RequestMatcher.of(matcher), manager));
    }

    #requireOpen(): void {
      Assert.state(
        !this.#anyRequestNamed,
        'No rule can follow anyRequest(), which covers everything. Put anyRequest() last, once.',
      );
    }
  }

  export namespace Builder {
    /** Says who may make the requests that were just named. */
    export class AuthorizedUrl {
      readonly #finish: (manager: Manager) => Builder;
      readonly #factory = new DefaultAuthorizationManagerFactory<RequestAuthorizationContext>();

      /** @internal */
      constructor(finish: (manager: Manager) => Builder) {
        this.#finish = finish;
      }

      permitAll(): Builder {
        return this.#finish(this.#factory.permitAll());
      }

      denyAll(): Builder {
        return this.#finish(this.#factory.denyAll());
      }

      authenticated(): Builder {
        return this.#finish(this.#factory.authenticated());
      }

      fullyAuthenticated(): Builder {
        return this.#finish(this.#factory.fullyAuthenticated());
      }

      rememberMe(): Builder {
        return this.#finish(this.#factory.rememberMe());
      }

      anonymous(): Builder {
        return this.#finish(this.#factory.anonymous());
      }

      hasRole(role: string): Builder {
        return this.#finish(this.#factory.hasRole(role));
      }

      hasAnyRole(...roles: string[]): Builder {
        return this.#finish(this.#factory.hasAnyRole(...roles));
      }

      hasAuthority(authority: string): Builder {
        return this.#finish(this.#factory.hasAuthority(authority));
      }

      hasAnyAuthority(...authorities: string[]): Builder {
        return this.#finish(this.#factory.hasAnyAuthority(...authorities));
      }
    }
  }
}
