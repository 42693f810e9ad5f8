import type { Awaitable } from '../../../../../lang/Awaitable.js';
import { Interface } from '../../../../../lang/internal/interfaces.js';
import type { FilterInvocation } from '../../../../../security/web/FilterInvocation.js';
import type { ConfigAttribute } from '../../../access/ConfigAttribute.js';

/**
 * Decides whether a request's channel will do.
 * @deprecated Use HttpsRedirectFilter with a RequestMatcher.
 */
@Interface({ methods: ['decide', 'supports'] })
export abstract class ChannelDecisionManager {
  /** To stop the request, it commits the response. */
  abstract decide(invocation: FilterInvocation, attributes: readonly ConfigAttribute[]): Awaitable<void>;

  abstract supports(attribute: ConfigAttribute): boolean;
}
