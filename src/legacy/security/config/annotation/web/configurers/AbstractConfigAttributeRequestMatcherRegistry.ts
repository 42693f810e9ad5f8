import { Assert } from '../../../../../../lang/Assert.js';
import { areEqual } from '../../../../../../lang/internal/collections.js';
import { AbstractRequestMatcherRegistry } from '../../../../../../security/config/annotation/web/AbstractRequestMatcherRegistry.js';
import { describeMatcher } from '../../../../../../security/web/util/matcher/internal/matching.js';
import type { RequestMatcher } from '../../../../../../security/web/util/matcher/RequestMatcher.js';
import type { ConfigAttribute } from '../../../../access/ConfigAttribute.js';
import { SecurityConfig } from '../../../../access/SecurityConfig.js';

type Mapping = [RequestMatcher, ConfigAttribute[]];

/**
 * A registry whose rules pair requests with ConfigAttributes.
 * @deprecated Use `AuthorizeHttpRequestsConfigurer.AuthorizationManagerRequestMatcherRegistry`.
 */
export abstract class AbstractConfigAttributeRequestMatcherRegistry<C> extends AbstractRequestMatcherRegistry<C> {
  readonly #mappings: Mapping[] = [];
  #unfinished: RequestMatcher[] | null = null;

  /** @internal */
  addMappings(matchers: readonly RequestMatcher[], attribute: string): this {
    this.#unfinished = null;
    for (const matcher of matchers) this.#mappings.push([matcher, SecurityConfig.createList(attribute)]);
    return this;
  }

  /** @internal */
  addFirst(matcher: RequestMatcher, attribute: string): void {
    this.#mappings.unshift([matcher, SecurityConfig.createList(attribute)]);
  }

  /** @internal As in Spring's map, a repeated matcher keeps its first place and takes its last rule. */
  createRequestMap(): Mapping[] {
    Assert.state(
      this.#unfinished === null,
      () => `The rule for ${this.#unfinished?.map(describeMatcher).join(', ')} does not say what it requires. Finish it.`,
    );
    const distinct: Mapping[] = [];
    for (const [matcher, attributes] of this.#mappings) {
      const earlier = distinct.find(([other]) => areEqual(other, matcher));
      if (earlier) earlier[1] = attributes;
      else distinct.push([matcher, attributes]);
    }
    return distinct;
  }

  protected chainRequestMatchers(requestMatchers: RequestMatcher[]): C {
    this.#unfinished = requestMatchers;
    return this.chainRequestMatchersInternal(requestMatchers);
  }

  protected abstract chainRequestMatchersInternal(requestMatchers: RequestMatcher[]): C;
}
