import type { Class } from '../lang/Class.js';
import type { Lambda } from '../lang/Functions.js';
import { Interface } from '../lang/internal/interfaces.js';
import type { InputStream } from '../lang/io/InputStream.js';
import type { Filter } from './Filter.js';
import type { FilterRegistration } from './FilterRegistration.js';
import type { RequestDispatcher } from './RequestDispatcher.js';
import type { Servlet } from './Servlet.js';
import type { ServletRegistration } from './ServletRegistration.js';
import type { SessionCookieConfig } from './SessionCookieConfig.js';

/** One web application. Servlets, filters and listeners can be added only while it starts. */
@Interface()
export abstract class ServletContext {
  /** Empty for the root. */
  abstract getContextPath(): string;
  abstract getMimeType(file: string): string | null;
  /** A file under the document root, or null. */
  abstract getResourceAsStream(path: string): InputStream | null;
  /** Null without a document root, or for a path that leaves it. */
  abstract getRealPath(path: string): string | null;
  abstract getRequestDispatcher(path: string): RequestDispatcher | null;
  abstract getNamedDispatcher(name: string): RequestDispatcher | null;
  abstract log(message: string, failure?: unknown): void;
  abstract getServerInfo(): string;
  abstract getInitParameter(name: string): string | null;
  abstract getInitParameterNames(): string[];
  /** False, and no change, if the parameter is already set. */
  abstract setInitParameter(name: string, value: string): boolean;
  /** The type argument stands for Java's cast, and is not checked. */
  abstract getAttribute<T = unknown>(name: string): T | null;
  abstract getAttributeNames(): string[];
  /** Setting null removes the attribute. */
  abstract setAttribute(name: string, value: unknown): void;
  abstract removeAttribute(name: string): void;
  abstract getServletContextName(): string | null;
  /** A name that is taken is an IllegalStateException, where Java gives null. */
  abstract addServlet(name: string, servlet: Servlet | Class<Servlet>): ServletRegistration.Dynamic;
  abstract getServletRegistration(name: string): ServletRegistration | null;
  abstract getServletRegistrations(): Map<string, ServletRegistration>;
  /** A name that is taken is an IllegalStateException, where Java gives null. */
  abstract addFilter(name: string, filter: Lambda<Filter, 'doFilter'> | Class<Filter>): FilterRegistration.Dynamic;
  abstract getFilterRegistration(name: string): FilterRegistration | null;
  abstract getFilterRegistrations(): Map<string, FilterRegistration>;
  abstract getSessionCookieConfig(): SessionCookieConfig;
  /** Takes a listener or its class. One that has attribute methods must say which it is, with `@Implements`. */
  abstract addListener(listener: object): void;
  /** In minutes. */
  abstract getSessionTimeout(): number;
  abstract setSessionTimeout(minutes: number): void;
}
