import { Interface } from '../../lang/internal/interfaces.js';
import { ServletResponse } from '../ServletResponse.js';
import type { Cookie } from './Cookie.js';

/** An HTTP response. Changes to the status and headers are ignored once it is committed. */
@Interface()
export abstract class HttpServletResponse extends ServletResponse {
  static readonly SC_CONTINUE = 100;
  static readonly SC_SWITCHING_PROTOCOLS = 101;
  static readonly SC_OK = 200;
  static readonly SC_CREATED = 201;
  static readonly SC_ACCEPTED = 202;
  static readonly SC_NON_AUTHORITATIVE_INFORMATION = 203;
  static readonly SC_NO_CONTENT = 204;
  static readonly SC_RESET_CONTENT = 205;
  static readonly SC_PARTIAL_CONTENT = 206;
  static readonly SC_MULTIPLE_CHOICES = 300;
  static readonly SC_MOVED_PERMANENTLY = 301;
  static readonly SC_MOVED_TEMPORARILY = 302;
  static readonly SC_FOUND = 302;
  static readonly SC_SEE_OTHER = 303;
  static readonly SC_NOT_MODIFIED = 304;
  static readonly SC_USE_PROXY = 305;
  static readonly SC_TEMPORARY_REDIRECT = 307;
  static readonly SC_PERMANENT_REDIRECT = 308;
  static readonly SC_BAD_REQUEST = 400;
  static readonly SC_UNAUTHORIZED = 401;
  static readonly SC_PAYMENT_REQUIRED = 402;
  static readonly SC_FORBIDDEN = 403;
  static readonly SC_NOT_FOUND = 404;
  static readonly SC_METHOD_NOT_ALLOWED = 405;
  static readonly SC_NOT_ACCEPTABLE = 406;
  static readonly SC_PROXY_AUTHENTICATION_REQUIRED = 407;
  static readonly SC_REQUEST_TIMEOUT = 408;
  static readonly SC_CONFLICT = 409;
  static readonly SC_GONE = 410;
  static readonly SC_LENGTH_REQUIRED = 411;
  static readonly SC_PRECONDITION_FAILED = 412;
  static readonly SC_REQUEST_ENTITY_TOO_LARGE = 413;
  static readonly SC_REQUEST_URI_TOO_LONG = 414;
  static readonly SC_UNSUPPORTED_MEDIA_TYPE = 415;
  static readonly SC_REQUESTED_RANGE_NOT_SATISFIABLE = 416;
  static readonly SC_EXPECTATION_FAILED = 417;
  static readonly SC_MISDIRECTED_REQUEST = 421;
  static readonly SC_UNPROCESSABLE_CONTENT = 422;
  static readonly SC_UPGRADE_REQUIRED = 426;
  static readonly SC_INTERNAL_SERVER_ERROR = 500;
  static readonly SC_NOT_IMPLEMENTED = 501;
  static readonly SC_BAD_GATEWAY = 502;
  static readonly SC_SERVICE_UNAVAILABLE = 503;
  static readonly SC_GATEWAY_TIMEOUT = 504;
  static readonly SC_HTTP_VERSION_NOT_SUPPORTED = 505;
  abstract addCookie(cookie: Cookie): void;
  abstract containsHeader(name: string): boolean;
  /** The container never puts a session id in a URL. */
  abstract encodeURL(url: string): string;
  abstract encodeRedirectURL(url: string): string;
  /** Drops the body, and has the error page answer once the filters have unwound. */
  abstract sendError(status: number, message?: string | null): void;
  /** Answers 302, unless a status is given. */
  abstract sendRedirect(location: string, clearBuffer?: boolean): void;
  abstract sendRedirect(location: string, status: number, clearBuffer?: boolean): void;
  abstract setDateHeader(name: string, millis: number): void;
  abstract addDateHeader(name: string, millis: number): void;
  /** Null removes the header. CR, LF or NUL in a name or value is an IllegalArgumentException. */
  abstract setHeader(name: string, value: string | null): void;
  abstract addHeader(name: string, value: string | null): void;
  abstract setIntHeader(name: string, value: number): void;
  abstract addIntHeader(name: string, value: number): void;
  abstract setStatus(status: number): void;
  abstract getStatus(): number;
  abstract getHeader(name: string): string | null;
  abstract getHeaders(name: string): string[];
  abstract getHeaderNames(): string[];
}
