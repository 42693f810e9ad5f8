import { InitializingBean } from '../../../../context/beans/factory/InitializingBean.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import { isUtf8 } from '../../../../lang/internal/charsets.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { AuthenticationException } from '../../../core/AuthenticationException.js';
import { inSecurity5Request } from '../../../core/internal/security5.js';
import { AuthenticationEntryPoint } from '../../AuthenticationEntryPoint.js';
import { quoted } from './internal/quoted.js';

/** Sends a 401 error with a Basic challenge. */
@Implements(AuthenticationEntryPoint, InitializingBean)
export class BasicAuthenticationEntryPoint implements AuthenticationEntryPoint, InitializingBean {
  #realmName: string | null = null;
  #namesCharset: boolean | null = null;

  afterPropertiesSet(): Awaitable<void> {
    Assert.hasText(this.#realmName, 'A BasicAuthenticationEntryPoint needs a realm. Call setRealmName.');
  }

  commence(_request: HttpServletRequest, response: HttpServletResponse, _exception: AuthenticationException): Awaitable<void> {
    // Security 5 repeats the challenge when the error page is refused too.
    response[inSecurity5Request() ? 'addHeader' : 'setHeader'](
      'WWW-Authenticate',
      `Basic realm=${quoted(String(this.#realmName))}${(this.#namesCharset ?? !inSecurity5Request()) ? ', charset="UTF-8"' : ''}`,
    );
    response.sendError(HttpServletResponse.SC_UNAUTHORIZED, 'Unauthorized');
  }

  getRealmName(): string | null {
    return this.#realmName;
  }

  setRealmName(realmName: string): void {
    this.#realmName = realmName;
  }

  /** UTF-8 by default, the only one that RFC 7617 allows; null leaves it out of the challenge. */
  setCharset(charset: string | null): void {
    Assert.isTrue(charset === null || isUtf8(charset), 'A Basic challenge can name only UTF-8. Pass null to name none.');
    this.#namesCharset = charset !== null;
  }
}
