import type { Principal } from '../../lang/Principal.js';
import { Interface } from '../../lang/internal/interfaces.js';
import { ServletRequest } from '../ServletRequest.js';
import type { Cookie } from './Cookie.js';
import type { HttpServletMapping } from './HttpServletMapping.js';
import type { HttpServletResponse } from './HttpServletResponse.js';
import type { HttpSession } from './HttpSession.js';
import type { Part } from './Part.js';

/** An HTTP request. Header names are matched in any case. */
@Interface()
export abstract class HttpServletRequest extends ServletRequest {
  static readonly BASIC_AUTH = 'BASIC';
  static readonly FORM_AUTH = 'FORM';
  static readonly CLIENT_CERT_AUTH = 'CLIENT_CERT';
  static readonly DIGEST_AUTH = 'DIGEST';
  abstract getAuthType(): string | null;
  /** Null when there are none. */
  abstract getCookies(): Cookie[] | null;
  /** Milliseconds since the epoch, or -1 without the header. */
  abstract getDateHeader(name: string): number;
  abstract getHeader(name: string): string | null;
  abstract getHeaders(name: string): string[];
  abstract getHeaderNames(): string[];
  /** -1 without the header. */
  abstract getIntHeader(name: string): number;
  abstract getHttpServletMapping(): HttpServletMapping;
  abstract getMethod(): string;
  /** Decoded and normalised. */
  abstract getPathInfo(): string | null;
  abstract getPathTranslated(): string | null;
  abstract getContextPath(): string;
  abstract getQueryString(): string | null;
  abstract getRemoteUser(): string | null;
  abstract isUserInRole(role: string): boolean;
  abstract getUserPrincipal(): Principal | null;
  abstract getRequestedSessionId(): string | null;
  /** The path as it was sent: neither decoded nor normalised. */
  abstract getRequestURI(): string;
  abstract getRequestURL(): string;
  /** Decoded and normalised. */
  abstract getServletPath(): string;
  /** The session, which is created unless `create` is false. It cannot be created after the commit. */
  abstract getSession(create?: true): HttpSession;
  abstract getSession(create: boolean): HttpSession | null;
  abstract changeSessionId(): string;
  abstract isRequestedSessionIdValid(): boolean;
  abstract isRequestedSessionIdFromCookie(): boolean;
  abstract isRequestedSessionIdFromURL(): boolean;
  abstract authenticate(response: HttpServletResponse): Promise<boolean>;
  abstract login(username: string, password: string): Promise<void>;
  abstract logout(): Promise<void>;
  abstract getParts(): Part[];
  abstract getPart(name: string): Part | null;
}
