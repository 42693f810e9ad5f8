import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Class } from '../../../lang/Class.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AuthenticationException } from '../../core/AuthenticationException.js';
import { requireRedirectUrl } from '../internal/requireRedirectUrl.js';
import { SimpleUrlAuthenticationFailureHandler } from './SimpleUrlAuthenticationFailureHandler.js';

type Key = string | Class<AuthenticationException>;

/** Redirects to the URL listed for the exception's exact class, and otherwise acts as its superclass. */
export class ExceptionMappingAuthenticationFailureHandler extends SimpleUrlAuthenticationFailureHandler {
  #urls = new Map<unknown, string>();

  override onAuthenticationFailure(
    request: HttpServletRequest,
    response: HttpServletResponse,
    exception: AuthenticationException,
  ): Awaitable<void> {
    const url = this.#urls.get(exception.constructor) ?? this.#urls.get(exception.constructor.name);
    if (url === undefined) return super.onAuthenticationFailure(request, response, exception);
    return this.getRedirectStrategy().sendRedirect(request, response, url);
  }

  /** Replaces the table. A key is a class or its name; a Java package before the name is ignored. */
  setExceptionMappings(failureUrlMap: Iterable<readonly [Key, string]> | Readonly<Record<string, string>>): void {
    const pairs = Symbol.iterator in failureUrlMap ? [...failureUrlMap] : Object.entries(failureUrlMap);
    this.#urls = new Map(
      pairs.map(([key, url]) => [
        typeof key === 'string' ? key.split(/[.$]/).at(-1) : key,
        requireRedirectUrl(url, 'failure URL'),
      ]),
    );
  }
}
