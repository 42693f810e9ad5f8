import type { Class } from '../../../lang/Class.js';
import { Implements } from '../../../lang/Implements.js';
import type { Principal } from '../../../lang/Principal.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { checkNotModified } from '../../http/internal/checkNotModified.js';
import { WebUtils } from '../../util/WebUtils.js';
import { NativeWebRequest } from './NativeWebRequest.js';
import { ServletRequestAttributes } from './ServletRequestAttributes.js';

/** The WebRequest of a servlet request. */
@Implements(NativeWebRequest)
export class ServletWebRequest extends ServletRequestAttributes implements NativeWebRequest {
  #notModified = false;

  getNativeRequest(): HttpServletRequest;
  getNativeRequest<T>(type: Class<T>): T | null;
  getNativeRequest(type?: Class): unknown {
    return type ? WebUtils.getNativeRequest(this.getRequest(), type) : this.getRequest();
  }

  getNativeResponse(): HttpServletResponse | null;
  getNativeResponse<T>(type: Class<T>): T | null;
  getNativeResponse(type?: Class): unknown {
    const response = this.getResponse();
    return type && response ? WebUtils.getNativeResponse(response, type) : response;
  }

  getHeader(name: string): string | null {
    return this.getRequest().getHeader(name);
  }

  getHeaderValues(name: string): string[] | null {
    const values = this.getRequest().getHeaders(name);
    return values.length > 0 ? values : null;
  }

  getParameter(name: string): string | null {
    return this.getRequest().getParameter(name);
  }

  getParameterValues(name: string): string[] | null {
    return this.getRequest().getParameterValues(name);
  }

  getParameterMap(): ReadonlyMap<string, string[]> {
    return this.getRequest().getParameterMap();
  }

  getLocale(): Intl.Locale {
    return this.getRequest().getLocale();
  }

  getContextPath(): string {
    return this.getRequest().getContextPath();
  }

  getRemoteUser(): string | null {
    return this.getRequest().getRemoteUser();
  }

  getUserPrincipal(): Principal | null {
    return this.getRequest().getUserPrincipal();
  }

  isUserInRole(role: string): boolean {
    return this.getRequest().isUserInRole(role);
  }

  isSecure(): boolean {
    return this.getRequest().isSecure();
  }

  checkNotModified(first: string | number | null, lastModified = -1): boolean {
    const response = this.getResponse();
    const [tag, time] = typeof first === 'number' ? [null, first] : [first, lastModified];
    return (this.#notModified ||= response !== null && checkNotModified(this.getRequest(), response, tag, time));
  }

  /** Whether `checkNotModified` has answered the request. */
  isNotModified(): boolean {
    return this.#notModified;
  }

  getDescription(includeClientInfo: boolean): string {
    const request = this.getRequest();
    const user = includeClientInfo ? request.getRemoteUser() : null;
    return `uri=${request.getRequestURI()}${includeClientInfo ? `;client=${request.getRemoteAddr()}` : ''}${user ? `;user=${user}` : ''}`;
  }
}
