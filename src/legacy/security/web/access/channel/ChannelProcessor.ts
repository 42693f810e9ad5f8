import type { Awaitable } from '../../../../../lang/Awaitable.js';
import { Interface } from '../../../../../lang/internal/interfaces.js';
import type { FilterInvocation } from '../../../../../security/web/FilterInvocation.js';
import type { ConfigAttribute } from '../../../access/ConfigAttribute.js';

/**
 * Checks one requirement about a request's channel.
 * @deprecated Use HttpsRedirectFilter with a RequestMatcher.
 */
@Interface({ methods: ['decide', 'supports'] })
export abstract class ChannelProcessor {
  /** To stop the request, it commits the response, usually by a redirect. */
  abstract decide(invocation: FilterInvocation, attributes: readonly ConfigAttribute[]): Awaitable<void>;

  abstract supports(attribute: ConfigAttribute): boolean;
}
