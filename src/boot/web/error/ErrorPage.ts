import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import type { HttpStatus } from '../../../web/http/HttpStatus.js';

/** The path that answers an error: for one status, for one class of exception, or for all others. */
export class ErrorPage {
  readonly #status: HttpStatus | null;
  readonly #exception: Class<Error> | null;
  readonly #path: string;

  constructor(path: string);
  constructor(statusOrException: HttpStatus | Class<Error>, path: string);
  constructor(first: string | HttpStatus | Class<Error>, path?: string) {
    const target = typeof first === 'string' ? first : path;
    Assert.isTrue(typeof first !== 'number', 'An ErrorPage takes an HttpStatus, such as HttpStatus.NOT_FOUND, not a number');
    Assert.hasText(target, 'An ErrorPage needs a path');
    this.#status = typeof first === 'object' ? first : null;
    this.#exception = typeof first === 'function' ? first : null;
    this.#path = target;
  }

  getPath(): string {
    return this.#path;
  }

  getException(): Class<Error> | null {
    return this.#exception;
  }

  getStatus(): HttpStatus | null {
    return this.#status;
  }

  /** 0 for a page that is not for a status. */
  getStatusCode(): number {
    return this.#status?.value() ?? 0;
  }

  getExceptionName(): string | null {
    return this.#exception?.name ?? null;
  }

  isGlobal(): boolean {
    return this.#status === null && this.#exception === null;
  }

  equals(other: unknown): boolean {
    return (
      other instanceof ErrorPage &&
      other.#path === this.#path &&
      other.#status === this.#status &&
      other.#exception === this.#exception
    );
  }
}
