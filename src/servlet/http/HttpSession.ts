import { Interface } from '../../lang/internal/interfaces.js';
import type { ServletContext } from '../ServletContext.js';

/** What is kept for one client between requests. Once it is invalidated, most methods throw IllegalStateException. */
@Interface()
export abstract class HttpSession {
  abstract getCreationTime(): number;
  abstract getId(): string;
  abstract getLastAccessedTime(): number;
  abstract getServletContext(): ServletContext;
  /** Zero or less means no timeout. */
  abstract setMaxInactiveInterval(seconds: number): void;
  abstract getMaxInactiveInterval(): number;
  /** The type argument stands for Java's cast, and is not checked. */
  abstract getAttribute<T = unknown>(name: string): T | null;
  abstract getAttributeNames(): string[];
  /** Setting null removes the attribute. */
  abstract setAttribute(name: string, value: unknown): void;
  abstract removeAttribute(name: string): void;
  abstract invalidate(): void;
  /** True until the client has sent the id back. */
  abstract isNew(): boolean;
}
