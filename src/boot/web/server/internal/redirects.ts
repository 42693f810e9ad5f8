import type { ApplicationContext } from '../../../../context/ApplicationContext.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { isSecurity5 } from '../../../../security/core/internal/security5.js';
import { UrlUtils } from '../../../../security/web/util/UrlUtils.js';
import { Filter } from '../../../../servlet/Filter.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { HttpServletResponseWrapper } from '../../../../servlet/http/HttpServletResponseWrapper.js';
import type { ServletRequest } from '../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../servlet/ServletResponse.js';

/** Whether `sendRedirect` sends a location as it was written. Boot 2, which adapters ran on, made it absolute. */
export function usesRelativeRedirects(context: ApplicationContext): boolean {
  const environment = context.getEnvironment();
  return (
    environment.getProperty('server.tomcat.servlet.use-relative-redirects', Boolean) ??
    environment.getProperty('server.tomcat.use-relative-redirects', Boolean, !isSecurity5(context))
  );
}

/** Completes the location of each redirect with the request's scheme, host and folder. */
export class AbsoluteRedirectFilter extends Filter {
  doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    return chain.doFilter(request, new AbsoluteRedirectResponse(request as HttpServletRequest, response as HttpServletResponse));
  }
}

class AbsoluteRedirectResponse extends HttpServletResponseWrapper {
  readonly #request: HttpServletRequest;

  constructor(request: HttpServletRequest, response: HttpServletResponse) {
    super(response);
    this.#request = request;
  }

  override sendRedirect(location: string, ...rest: [(number | boolean)?, boolean?]): void {
    super.sendRedirect(typeof location === 'string' ? this.#complete(location) : location, ...(rest as [number, boolean?]));
  }

  #complete(location: string): string {
    const request = this.#request;
    if (/^[a-z][a-z\d+.-]*:/i.test(location)) return location;
    if (location.startsWith('//')) return `${request.getScheme()}:${location}`;
    const uri = request.getRequestURI();
    const target = location.startsWith('/') ? location : uri.slice(0, uri.lastIndexOf('/') + 1) + location;
    const end = target.search(/[?#]|$/);
    const path = withoutDots(target.slice(0, end)) + target.slice(end);
    return UrlUtils.buildFullRequestUrl(request.getScheme(), request.getServerName(), request.getServerPort(), path, null);
  }
}

/** URL would also re-encode the path, and take a backslash or %2e for more than text. */
function withoutDots(path: string): string {
  const kept: string[] = [];
  const segments = path.split('/').slice(1);
  for (const [index, segment] of segments.entries()) {
    if (segment === '..') kept.pop();
    if (segment !== '..' && segment !== '.') kept.push(segment);
    else if (index === segments.length - 1) kept.push('');
  }
  return `/${kept.join('/')}`;
}
