import { Implements } from '../../lang/Implements.js';
import type { Principal } from '../../lang/Principal.js';
import type { ServletRequest } from '../ServletRequest.js';
import { ServletRequestWrapper } from '../ServletRequestWrapper.js';
import type { Cookie } from './Cookie.js';
import type { HttpServletMapping } from './HttpServletMapping.js';
import { HttpServletRequest } from './HttpServletRequest.js';
import type { HttpServletResponse } from './HttpServletResponse.js';
import type { HttpSession } from './HttpSession.js';
import type { Part } from './Part.js';

/** Passes every call to another HTTP request. Subclass it, and override what should differ. */
@Implements(HttpServletRequest)
export class HttpServletRequestWrapper extends ServletRequestWrapper implements HttpServletRequest {
  #http: HttpServletRequest;

  constructor(request: HttpServletRequest) {
    super(request);
    this.#http = request;
  }

  override setRequest(request: ServletRequest): void {
    super.setRequest(request);
    this.#http = request as HttpServletRequest;
  }

  getAuthType(): string | null {
    return this.#http.getAuthType();
  }

  getCookies(): Cookie[] | null {
    return this.#http.getCookies();
  }

  getDateHeader(name: string): number {
    return this.#http.getDateHeader(name);
  }

  getHeader(name: string): string | null {
    return this.#http.getHeader(name);
  }

  getHeaders(name: string): string[] {
    return this.#http.getHeaders(name);
  }

  getHeaderNames(): string[] {
    return this.#http.getHeaderNames();
  }

  getIntHeader(name: string): number {
    return this.#http.getIntHeader(name);
  }

  getHttpServletMapping(): HttpServletMapping {
    return this.#http.getHttpServletMapping();
  }

  getMethod(): string {
    return this.#http.getMethod();
  }

  getPathInfo(): string | null {
    return this.#http.getPathInfo();
  }

  getPathTranslated(): string | null {
    return this.#http.getPathTranslated();
  }

  getContextPath(): string {
    return this.#http.getContextPath();
  }

  getQueryString(): string | null {
    return this.#http.getQueryString();
  }

  getRemoteUser(): string | null {
    return this.#http.getRemoteUser();
  }

  isUserInRole(role: string): boolean {
    return this.#http.isUserInRole(role);
  }

  getUserPrincipal(): Principal | null {
    return this.#http.getUserPrincipal();
  }

  getRequestedSessionId(): string | null {
    return this.#http.getRequestedSessionId();
  }

  getRequestURI(): string {
    return this.#http.getRequestURI();
  }

  getRequestURL(): string {
    return this.#http.getRequestURL();
  }

  getServletPath(): string {
    return this.#http.getServletPath();
  }

  getSession(create?: true): HttpSession;
  getSession(create: boolean): HttpSession | null;
  getSession(create = true): HttpSession | null {
    return this.#http.getSession(create);
  }

  changeSessionId(): string {
    return this.#http.changeSessionId();
  }

  isRequestedSessionIdValid(): boolean {
    return this.#http.isRequestedSessionIdValid();
  }

  isRequestedSessionIdFromCookie(): boolean {
    return this.#http.isRequestedSessionIdFromCookie();
  }

  isRequestedSessionIdFromURL(): boolean {
    return this.#http.isRequestedSessionIdFromURL();
  }

  authenticate(response: HttpServletResponse): Promise<boolean> {
    return this.#http.authenticate(response);
  }

  login(username: string, password: string): Promise<void> {
    return this.#http.login(username, password);
  }

  logout(): Promise<void> {
    return this.#http.logout();
  }

  getParts(): Part[] {
    return this.#http.getParts();
  }

  getPart(name: string): Part | null {
    return this.#http.getPart(name);
  }
}
