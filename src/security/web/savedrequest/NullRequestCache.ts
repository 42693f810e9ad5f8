import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { RequestCache } from './RequestCache.js';
import type { SavedRequest } from './SavedRequest.js';

/** Remembers nothing, so that a login always leads to the default target. */
@Implements(RequestCache)
export class NullRequestCache implements RequestCache {
  saveRequest(_request: HttpServletRequest, _response: HttpServletResponse): Awaitable<void> {}

  getRequest(_request: HttpServletRequest, _response: HttpServletResponse): Awaitable<SavedRequest | null> {
    return null;
  }

  getMatchingRequest(_request: HttpServletRequest, _response: HttpServletResponse): Awaitable<HttpServletRequest | null> {
    return null;
  }

  removeRequest(_request: HttpServletRequest, _response: HttpServletResponse): Awaitable<void> {}
}
