import type { ApplicationContext } from '../../../../context/ApplicationContext.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { flatten } from '../../../../lang/internal/collections.js';
import { DispatcherType } from '../../../../servlet/DispatcherType.js';
import { HttpMethod } from '../../../../web/http/HttpMethod.js';
import { describe } from '../../../authorization/internal/results.js';
import { AnyRequestMatcher } from '../../../web/util/matcher/AnyRequestMatcher.js';
import { DispatcherTypeRequestMatcher } from '../../../web/util/matcher/DispatcherTypeRequestMatcher.js';
import { RequestMatcher } from '../../../web/util/matcher/RequestMatcher.js';
import { matcherBuilderOf } from '../../internal/beans.js';

/** The ways of naming requests that the builders share. `C` is what follows once they are named. */
export abstract class AbstractRequestMatcherRegistry<C> {
  #context: ApplicationContext | null = null;
  #anyRequestNamed = false;

  /** Every request. It must come last. */
  anyRequest(): C {
    const next = this.#chain([AnyRequestMatcher.INSTANCE]);
    this.#anyRequestNamed = true;
    return next;
  }

  dispatcherTypeMatchers(...dispatcherTypes: DispatcherType[]): C;
  dispatcherTypeMatchers(method: HttpMethod | null, ...dispatcherTypes: DispatcherType[]): C;
  dispatcherTypeMatchers(...args: (HttpMethod | DispatcherType | null)[]): C {
    const [method, types] = splitMethod(args);
    return this.#chain(
      types.map((type) => {
        Assert.isInstanceOf(DispatcherType, type, 'dispatcherTypeMatchers takes constants such as DispatcherType.ERROR');
        return new DispatcherTypeRequestMatcher(type, method);
      }),
    );
  }

  /** Requests that fit any of the path patterns or matchers. A method alone stands for all its requests. */
  requestMatchers(...matchers: (string | Lambda<RequestMatcher, 'matches'>)[]): C;
  requestMatchers(method: HttpMethod | null, ...patterns: string[]): C;
  /** An empty array fits no request. Do not spread one after a method: with nothing in it, the method would stand alone. */
  requestMatchers(method: HttpMethod | null, patterns: readonly string[]): C;
  requestMatchers(matchers: readonly (string | Lambda<RequestMatcher, 'matches'>)[]): C;
  requestMatchers(...args: unknown[]): C {
    const [method, rest] = splitMethod(args);
    const given =
      method !== null && rest.length === 0 ? ['/**'] : (flatten(rest) as (string | Lambda<RequestMatcher, 'matches'>)[]);
    const builder = matcherBuilderOf(this.#context);
    return this.#chain(
      given.map((each) => {
        if (typeof each === 'string') return method === null ? builder.matcher(each) : builder.matcher(method, each);
        Assert.isNull(method, 'Only path patterns may follow the method in requestMatchers(method, ...)');
        return RequestMatcher.of(each);
      }),
    );
  }

  protected setApplicationContext(context: ApplicationContext | null): void {
    this.#context = context;
  }

  protected getApplicationContext(): ApplicationContext | null {
    return this.#context;
  }

  protected abstract chainRequestMatchers(requestMatchers: RequestMatcher[]): C;

  #chain(matchers: RequestMatcher[]): C {
    Assert.state(
      !this.#anyRequestNamed,
      () =>
        `Nothing can follow anyRequest(), which covers ${matchers.map(describe).join(', ')} too. Put anyRequest() last, once.`,
    );
    return this.chainRequestMatchers(matchers);
  }
}

function splitMethod(args: unknown[]): [HttpMethod | null, unknown[]] {
  const [first, ...rest] = args;
  return first === null || first instanceof HttpMethod ? [first, rest] : [null, args];
}
