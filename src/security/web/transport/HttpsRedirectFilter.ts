import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../../web/filter/OncePerRequestFilter.js';
import { DefaultRedirectStrategy } from '../DefaultRedirectStrategy.js';
import { required } from '../internal/required.js';
import type { PortMapper } from '../PortMapper.js';
import { PortMapperImpl } from '../PortMapperImpl.js';
import { AnyRequestMatcher } from '../util/matcher/AnyRequestMatcher.js';
import { matchesRequest } from '../util/matcher/internal/matching.js';
import { RequestMatcher } from '../util/matcher/RequestMatcher.js';

/** Redirects plain HTTP requests to the same URL on HTTPS. Behind a proxy, forwarded headers must be trusted, or it loops. */
export class HttpsRedirectFilter extends OncePerRequestFilter {
  readonly #redirectStrategy = new DefaultRedirectStrategy();
  #portMapper: PortMapper = new PortMapperImpl();
  #requestMatcher = AnyRequestMatcher.INSTANCE;

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    if (request.getScheme() === 'https' || !matchesRequest(this.#requestMatcher, request))
      return chain.doFilter(request, response);
    const authority = request.getServerName() + this.#httpsPortSuffix(request.getServerPort());
    const query = request.getQueryString();
    return this.#redirectStrategy.sendRedirect(
      request,
      response,
      `https://${authority}${request.getRequestURI()}${query ? `?${query}` : ''}`,
    );
  }

  /** By default 8080 leads to 8443. Port 80 always leads to 443. */
  setPortMapper(portMapper: PortMapper): void {
    this.#portMapper = required(portMapper, 'PortMapper');
  }

  /** Every request by default. */
  setRequestMatcher(requestMatcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#requestMatcher = RequestMatcher.of(requestMatcher);
  }

  #httpsPortSuffix(httpPort: number): string {
    if (httpPort === 80) return '';
    const port = this.#portMapper.lookupHttpsPort(httpPort);
    Assert.state(port != null, `No HTTPS port is known for HTTP port ${httpPort}. Map one with http.portMapper(...).`);
    return `:${port}`;
  }
}
