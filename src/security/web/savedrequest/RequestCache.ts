import type { Awaitable } from '../../../lang/Awaitable.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { SavedRequest } from './SavedRequest.js';

/** Remembers the request that led to the login page, so that it can be taken up again after the login. */
@Interface({ methods: ['saveRequest', 'getRequest', 'getMatchingRequest', 'removeRequest'], byShape: true })
export abstract class RequestCache {
  abstract saveRequest(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void>;
  /** Leaves it in the cache. */
  abstract getRequest(request: HttpServletRequest, response: HttpServletResponse): Awaitable<SavedRequest | null>;
  /** If this request returns to the saved one, takes that from the cache and gives a request that replays it. */
  abstract getMatchingRequest(request: HttpServletRequest, response: HttpServletResponse): Awaitable<HttpServletRequest | null>;
  abstract removeRequest(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void>;
}
