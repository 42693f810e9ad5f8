import type { Principal } from '../../../lang/Principal.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import { RequestAttributes } from './RequestAttributes.js';

/** A request as handlers and error attributes may take it. */
@Interface()
export abstract class WebRequest extends RequestAttributes {
  abstract getHeader(name: string): string | null;
  abstract getHeaderValues(name: string): string[] | null;
  abstract getParameter(name: string): string | null;
  abstract getParameterValues(name: string): string[] | null;
  abstract getParameterMap(): ReadonlyMap<string, string[]>;
  abstract getLocale(): Intl.Locale;
  abstract getContextPath(): string;
  abstract getRemoteUser(): string | null;
  abstract getUserPrincipal(): Principal | null;
  abstract isUserInRole(role: string): boolean;
  abstract isSecure(): boolean;
  /** Applies the conditional headers to an ETag, a time in milliseconds, or both. If true, the status is set: return nothing. */
  abstract checkNotModified(eTagOrLastModified: string | number | null, lastModified?: number): boolean;
  /** `uri=/path`, and on request the client's address and user. */
  abstract getDescription(includeClientInfo: boolean): string;
}
