import { Assert } from '../../lang/Assert.js';
import { Implements } from '../../lang/Implements.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { Takes } from '../../lang/internal/Takes.js';
import type { Log } from '../../lang/Log.js';
import { LogFactory } from '../../lang/LogFactory.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { HttpStatus } from '../../web/http/HttpStatus.js';
import { describeUrl } from './internal/describeRequest.js';
import { requireHttpStatus } from './internal/requireHttpStatus.js';
import { RedirectStrategy } from './RedirectStrategy.js';
import { UrlUtils } from './util/UrlUtils.js';

/** Redirects with 302, putting the context path before any URL that is not absolute. */
@Implements(RedirectStrategy)
export class DefaultRedirectStrategy implements RedirectStrategy {
  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  #contextRelative = false;
  #statusCode = HttpStatus.FOUND;

  sendRedirect(request: HttpServletRequest, response: HttpServletResponse, url: string): void {
    const calculated = requireSync(this.calculateRedirectUrl(request.getContextPath(), url), this, 'calculateRedirectUrl');
    const location = response.encodeRedirectURL(calculated);
    this.logger.debug(() => `Redirecting to ${describeUrl(location)}`);
    if (this.#statusCode === HttpStatus.FOUND) return response.sendRedirect(location);
    response.setHeader('Location', location);
    response.setStatus(this.#statusCode.value());
    response.getWriter().flush();
  }

  protected calculateRedirectUrl(contextPath: string, url: string): string {
    if (!UrlUtils.isAbsoluteUrl(url)) return this.isContextRelative() ? url : contextPath + url;
    if (!this.isContextRelative()) return url;
    Assert.isTrue(url.includes(contextPath), 'A context-relative redirect was given an absolute URL outside the context path');
    const afterScheme = url.slice(url.lastIndexOf('://') + 3);
    const rest = afterScheme.slice(afterScheme.indexOf(contextPath) + contextPath.length);
    return rest.length > 1 && rest.startsWith('/') ? rest.slice(1) : rest;
  }

  /** When true, the context path is never added, and an absolute URL is cut down to what follows it. */
  @Takes(Boolean)
  setContextRelative(useRelativeContext: boolean): void {
    this.#contextRelative = useRelativeContext;
  }

  protected isContextRelative(): boolean {
    return this.#contextRelative;
  }

  @Takes(HttpStatus)
  setStatusCode(statusCode: HttpStatus): void {
    this.#statusCode = requireHttpStatus(statusCode);
  }
}
