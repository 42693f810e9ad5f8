import type { Awaitable } from '../../../../lang/Awaitable.js';
import { andThen } from '../../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { UrlUtils } from '../../util/UrlUtils.js';
import type { RequestCache } from '../RequestCache.js';
import { SavedRequestAwareWrapper } from './SavedRequestAwareWrapper.js';

/** If the request has the very URL that the cache redirects to, empties the cache and gives the replay. */
export function replayIfSame(
  cache: RequestCache,
  request: HttpServletRequest,
  response: HttpServletResponse,
): Awaitable<HttpServletRequest | null> {
  return andThen(cache.getRequest(request, response), (saved) => {
    if (saved == null || saved.getRedirectUrl() !== UrlUtils.buildFullRequestUrl(request)) return null;
    return andThen(cache.removeRequest(request, response), () => new SavedRequestAwareWrapper(saved, request));
  });
}
