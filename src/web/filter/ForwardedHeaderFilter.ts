import type { Awaitable } from '../../lang/Awaitable.js';
import { IllegalArgumentException } from '../../lang/Exceptions.js';
import { Takes } from '../../lang/internal/Takes.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { HttpServletResponseWrapper } from '../../servlet/http/HttpServletResponseWrapper.js';
import { UriComponentsBuilder } from '../util/UriComponentsBuilder.js';
import { ForwardedRequest } from './internal/ForwardedRequest.js';
import { readForwarding } from './internal/readForwarding.js';
import { RelativeRedirectResponse } from './internal/RelativeRedirectResponse.js';
import { OncePerRequestFilter } from './OncePerRequestFilter.js';

const HEADERS = ['forwarded', ...['proto', 'ssl', 'host', 'port', 'for', 'prefix'].map((name) => `x-forwarded-${name}`)];

/**
 * Shows the request as it reached the proxy, and hides the headers that say so. It believes whoever sends them, so the
 * proxy must drop those that come from outside. Malformed ones get 400.
 */
export class ForwardedHeaderFilter extends OncePerRequestFilter {
  readonly #standard: boolean | null;
  #usePrefix: boolean;
  #removeOnly = false;
  #relativeRedirects = false;

  /** True reads only Forwarded, and false only the X-Forwarded headers. With neither it reads both, and the prefix too. */
  constructor(useStandardHeader?: boolean) {
    super();
    this.#standard = useStandardHeader ?? null;
    this.#usePrefix = this.#standard === null;
  }

  /** Whether X-Forwarded-Prefix replaces the context path. */
  @Takes(Boolean)
  setUseForwardedPrefix(use: boolean): void {
    this.#usePrefix = use;
  }

  /** Hides the headers without believing them. */
  @Takes(Boolean)
  setRemoveOnly(removeOnly: boolean): void {
    this.#removeOnly = removeOnly;
  }

  /** Sends redirects as they were written, with status 303. By default they become absolute, with the forwarded host. */
  @Takes(Boolean)
  setRelativeRedirects(relative: boolean): void {
    this.#relativeRedirects = relative;
  }

  protected override shouldNotFilter(request: HttpServletRequest): boolean {
    return HEADERS.every((name) => request.getHeader(name) === null);
  }

  protected override shouldNotFilterAsyncDispatch(): boolean {
    return false;
  }

  protected override shouldNotFilterErrorDispatch(): boolean {
    return false;
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    if (this.#removeOnly) return chain.doFilter(new ForwardedRequest(request, {}, HEADERS), response);
    let forwarded: HttpServletRequest;
    try {
      forwarded = new ForwardedRequest(request, readForwarding(request, this.#standard, this.#usePrefix), HEADERS);
    } catch (failure) {
      if (!(failure instanceof IllegalArgumentException)) throw failure;
      this.logger.debug(() => `Refused ${this.formatRequest(request)}: ${failure.message}`);
      return response.sendError(400);
    }
    const redirecting = this.#relativeRedirects
      ? RelativeRedirectResponse.wrap(response, 303)
      : new AbsoluteRedirectResponse(response, forwarded);
    return chain.doFilter(forwarded, redirecting);
  }

  /** The request as the log names it. */
  protected formatRequest(request: HttpServletRequest): string {
    return `HTTP ${request.getMethod()} "${request.getRequestURI()}"`;
  }

  protected override doFilterNestedErrorDispatch(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Awaitable<void> {
    return this.doFilterInternal(request, response, chain);
  }
}

class AbsoluteRedirectResponse extends HttpServletResponseWrapper {
  readonly #request: HttpServletRequest;

  constructor(response: HttpServletResponse, request: HttpServletRequest) {
    super(response);
    this.#request = request;
  }

  override sendRedirect(location: string, ...rest: [(number | boolean)?, boolean?]): void {
    super.sendRedirect(this.#resolve(location), ...(rest as [number, boolean?]));
  }

  #resolve(location: string): string {
    if (/^[a-z][a-z0-9+.-]*:/i.test(location)) return location;
    if (location.startsWith('//')) return `${this.#request.getScheme()}:${location}`;
    const url = this.#request.getRequestURL();
    const base = url.slice(
      0,
      location.startsWith('/') ? url.length - this.#request.getRequestURI().length : url.lastIndexOf('/') + 1,
    );
    return UriComponentsBuilder.fromUriString(base + location)
      .build()
      .normalize()
      .toUriString();
  }
}
