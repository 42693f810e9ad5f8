import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Class } from '../../../../../lang/Class.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { isAssignable } from '../../../../../lang/internal/interfaces.js';
import type { Log } from '../../../../../lang/Log.js';
import { LogFactory } from '../../../../../lang/LogFactory.js';
import { FilterInvocation } from '../../../../../security/web/FilterInvocation.js';
import { required } from '../../../../../security/web/internal/required.js';
import { firstMatchingEntry, toMatcherEntries } from '../../../../../security/web/util/matcher/internal/matching.js';
import type { RequestMatcher } from '../../../../../security/web/util/matcher/RequestMatcher.js';
import type { RequestMatcherEntry } from '../../../../../security/web/util/matcher/RequestMatcherEntry.js';
import type { ConfigAttribute } from '../../../access/ConfigAttribute.js';
import { FilterInvocationSecurityMetadataSource } from './FilterInvocationSecurityMetadataSource.js';

/**
 * Gives the attributes of the first matcher that fits the request.
 * @deprecated Use RequestMatcherDelegatingAuthorizationManager.
 */
@Implements(FilterInvocationSecurityMetadataSource)
export class DefaultFilterInvocationSecurityMetadataSource implements FilterInvocationSecurityMetadataSource {
  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  readonly #rules: RequestMatcherEntry<readonly ConfigAttribute[]>[];

  /** Takes a Map, or any other pairs in order. */
  constructor(requestMap: Iterable<readonly [Lambda<RequestMatcher, 'matches'>, Iterable<ConfigAttribute>]>) {
    this.#rules = toMatcherEntries(required(requestMap, 'map of rules'), (attributes) => [...attributes]);
  }

  getAllConfigAttributes(): readonly ConfigAttribute[] | null {
    return [...new Set(this.#rules.flatMap((rule) => rule.getEntry()))];
  }

  getAttributes(object: unknown): Awaitable<readonly ConfigAttribute[] | null> {
    return firstMatchingEntry(this.#rules, (object as FilterInvocation).getRequest());
  }

  supports(type: Class): boolean {
    return isAssignable(FilterInvocation, type);
  }
}
