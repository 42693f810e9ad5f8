import { Interface } from '../../../lang/internal/interfaces.js';

/** The attributes of a request and of its session. */
@Interface()
export abstract class RequestAttributes {
  static readonly SCOPE_REQUEST = 0;
  static readonly SCOPE_SESSION = 1;

  /** The type argument stands for Java's cast, and is not checked. */
  abstract getAttribute<T = unknown>(name: string, scope: number): T | null;
  abstract setAttribute(name: string, value: unknown, scope: number): void;
  abstract removeAttribute(name: string, scope: number): void;
  abstract getAttributeNames(scope: number): string[];
  /** Creates the session if there is none. */
  abstract getSessionId(): string;
}
