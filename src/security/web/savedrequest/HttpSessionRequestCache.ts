import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { Log } from '../../../lang/Log.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../../servlet/http/HttpServletRequestWrapper.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { inSecurity5Request } from '../../core/internal/security5.js';
import { noteSavedRequest } from '../../diagnostics/internal/denials.js';
import { type PortResolving, serverPortOf } from '../internal/serverPortOf.js';
import { PortMapperImpl } from '../PortMapperImpl.js';
import { AnyRequestMatcher } from '../util/matcher/AnyRequestMatcher.js';
import { RequestMatcher } from '../util/matcher/RequestMatcher.js';
import { DefaultSavedRequest } from './DefaultSavedRequest.js';
import { pairsByName } from './internal/queries.js';
import { replayIfSame } from './internal/replayIfSame.js';
import { RequestCache } from './RequestCache.js';
import type { SavedRequest } from './SavedRequest.js';

const PORTS = new PortMapperImpl();

/** Keeps the saved request in the HttpSession. Unless it is given a matcher, it saves every request. */
@Implements(RequestCache)
export class HttpSessionRequestCache implements RequestCache {
  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  #matcher: RequestMatcher = AnyRequestMatcher.INSTANCE;
  #createSessionAllowed = true;
  #attribute = 'SPRING_SECURITY_SAVED_REQUEST';
  #marker: string | null | undefined;
  #portResolver: PortResolving | null = null;

  saveRequest(request: HttpServletRequest, _response: HttpServletResponse): Awaitable<void> {
    if (!requireSync(this.#matcher.matches(request), this.#matcher, 'matches')) return;
    if (!this.#createSessionAllowed && request.getSession(false) === null) return;
    const saved = new DefaultSavedRequest(this.#withPort(request), this.#markerName());
    request.getSession().setAttribute(this.#attribute, saved);
    noteSavedRequest(request);
  }

  getRequest(request: HttpServletRequest, _response: HttpServletResponse): Awaitable<SavedRequest | null> {
    return request.getSession(false)?.getAttribute<SavedRequest>(this.#attribute) ?? null;
  }

  removeRequest(request: HttpServletRequest, _response: HttpServletResponse): Awaitable<void> {
    request.getSession(false)?.removeAttribute(this.#attribute);
  }

  getMatchingRequest(request: HttpServletRequest, response: HttpServletResponse): Awaitable<HttpServletRequest | null> {
    const marker = this.#markerName();
    if (marker !== null) {
      // Only the query is read: asking for a parameter would consume a posted form.
      const query = request.getQueryString();
      if (query === null || !query.includes(marker) || !pairsByName(query).has(marker)) return null;
    }
    return replayIfSame(this, this.#withPort(request), response);
  }

  /** Which requests are saved. */
  setRequestMatcher(requestMatcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#matcher = RequestMatcher.of(requestMatcher);
  }

  /** True by default. When false, a request is saved only to a session that already exists. */
  @Takes(Boolean)
  setCreateSessionAllowed(createSessionAllowed: boolean): void {
    this.#createSessionAllowed = createSessionAllowed;
  }

  setSessionAttrName(sessionAttrName: string): void {
    Assert.hasText(sessionAttrName, 'The name of the session attribute must not be empty');
    this.#attribute = sessionAttrName;
  }

  /** The query parameter that marks a returning request: `continue` by default. With null, every request is compared. */
  setMatchingRequestParameterName(name: string | null): void {
    this.#marker = name;
  }

  /** @deprecated Have ForwardedHeaderFilter correct the request's port. */
  setPortResolver(portResolver: PortResolving): void {
    this.#portResolver = portResolver;
  }

  #markerName(): string | null {
    if (this.#marker !== undefined) return this.#marker;
    return inSecurity5Request() ? null : 'continue';
  }

  #withPort(request: HttpServletRequest): HttpServletRequest {
    const port = this.#portResolver?.getServerPort(request) ?? (inSecurity5Request() ? serverPortOf(PORTS, request) : null);
    if (port === null || port === request.getServerPort()) return request;
    return Object.assign(new HttpServletRequestWrapper(request), { getServerPort: () => port });
  }
}
