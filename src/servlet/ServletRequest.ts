import { Interface } from '../lang/internal/interfaces.js';
import type { BufferedReader } from '../lang/io/BufferedReader.js';
import type { DispatcherType } from './DispatcherType.js';
import type { RequestDispatcher } from './RequestDispatcher.js';
import type { ServletContext } from './ServletContext.js';
import type { ServletInputStream } from './ServletInputStream.js';

/** A request, apart from what is particular to HTTP. */
@Interface()
export abstract class ServletRequest {
  /** The type argument stands for Java's cast, and is not checked. */
  abstract getAttribute<T = unknown>(name: string): T | null;
  abstract getAttributeNames(): string[];
  /** Setting null removes the attribute. */
  abstract setAttribute(name: string, value: unknown): void;
  abstract removeAttribute(name: string): void;
  abstract getCharacterEncoding(): string | null;
  /** Counts until a parameter or the reader is first asked for. */
  abstract setCharacterEncoding(charset: string): void;
  /** -1 when it is not known. */
  abstract getContentLength(): number;
  abstract getContentLengthLong(): number;
  abstract getContentType(): string | null;
  /** The body, as bytes. Not after `getReader`. */
  abstract getInputStream(): ServletInputStream;
  /** The body, as text. Not after `getInputStream`. */
  abstract getReader(): BufferedReader;
  /** From the query, then from a posted form, which is thereby consumed. */
  abstract getParameter(name: string): string | null;
  abstract getParameterNames(): string[];
  abstract getParameterValues(name: string): string[] | null;
  abstract getParameterMap(): ReadonlyMap<string, string[]>;
  abstract getProtocol(): string;
  abstract getScheme(): string;
  abstract getServerName(): string;
  abstract getServerPort(): number;
  abstract getRemoteAddr(): string;
  abstract getRemoteHost(): string;
  abstract getRemotePort(): number;
  abstract getLocalName(): string;
  abstract getLocalAddr(): string;
  abstract getLocalPort(): number;
  abstract getLocale(): Intl.Locale;
  /** From Accept-Language, the most wanted first. */
  abstract getLocales(): Intl.Locale[];
  abstract isSecure(): boolean;
  /** The path may be relative to this request's. Null for one outside the application. */
  abstract getRequestDispatcher(path: string): RequestDispatcher | null;
  abstract getServletContext(): ServletContext;
  abstract getDispatcherType(): DispatcherType;
  abstract getRequestId(): string;
}
