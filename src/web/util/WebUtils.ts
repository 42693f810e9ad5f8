import { Assert } from '../../lang/Assert.js';
import type { Class } from '../../lang/Class.js';
import { isInstance } from '../../lang/internal/interfaces.js';
import type { Cookie } from '../../servlet/http/Cookie.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import { RequestDispatcher } from '../../servlet/RequestDispatcher.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import { ServletRequestWrapper } from '../../servlet/ServletRequestWrapper.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';
import { ServletResponseWrapper } from '../../servlet/ServletResponseWrapper.js';

/** Small helpers for requests, sessions and wrappers. */
export abstract class WebUtils {
  static readonly DEFAULT_CHARACTER_ENCODING = 'ISO-8859-1';
  static readonly FORWARD_REQUEST_URI_ATTRIBUTE: string = RequestDispatcher.FORWARD_REQUEST_URI;
  static readonly INCLUDE_REQUEST_URI_ATTRIBUTE: string = RequestDispatcher.INCLUDE_REQUEST_URI;
  static readonly ERROR_REQUEST_URI_ATTRIBUTE: string = RequestDispatcher.ERROR_REQUEST_URI;
  static readonly ERROR_STATUS_CODE_ATTRIBUTE: string = RequestDispatcher.ERROR_STATUS_CODE;
  static readonly ERROR_MESSAGE_ATTRIBUTE: string = RequestDispatcher.ERROR_MESSAGE;
  static readonly ERROR_EXCEPTION_ATTRIBUTE: string = RequestDispatcher.ERROR_EXCEPTION;

  /** The first cookie of that name. */
  static getCookie(request: HttpServletRequest, name: string): Cookie | null {
    return request.getCookies()?.find((cookie) => cookie.getName() === name) ?? null;
  }

  /** Creates no session. */
  static getSessionId(request: HttpServletRequest): string | null {
    return request.getSession(false)?.getId() ?? null;
  }

  /** Creates no session. The type argument stands for Java's cast, and is not checked. */
  static getSessionAttribute<T = unknown>(request: HttpServletRequest, name: string): T | null {
    return request.getSession(false)?.getAttribute<T>(name) ?? null;
  }

  /** Its absence is an IllegalStateException. */
  static getRequiredSessionAttribute<T = unknown>(request: HttpServletRequest, name: string): T {
    const value = WebUtils.getSessionAttribute<T>(request, name);
    Assert.state(value !== null, `The session has no attribute "${name}"`);
    return value;
  }

  /** Null removes the attribute, and creates no session. */
  static setSessionAttribute(request: HttpServletRequest, name: string, value: unknown): void {
    if (value == null) request.getSession(false)?.removeAttribute(name);
    else request.getSession().setAttribute(name, value);
  }

  /** The outermost request of that class: this one, or one that it wraps. */
  static getNativeRequest<T>(request: ServletRequest, type: Class<T> | null): T | null {
    if (type !== null && isInstance(type, request)) return request;
    return request instanceof ServletRequestWrapper ? WebUtils.getNativeRequest(request.getRequest(), type) : null;
  }

  /** The outermost response of that class: this one, or one that it wraps. */
  static getNativeResponse<T>(response: ServletResponse, type: Class<T> | null): T | null {
    if (type !== null && isInstance(type, response)) return response;
    return response instanceof ServletResponseWrapper ? WebUtils.getNativeResponse(response.getResponse(), type) : null;
  }

  static isIncludeRequest(request: ServletRequest): boolean {
    return request.getAttribute(RequestDispatcher.INCLUDE_REQUEST_URI) !== null;
  }
}
