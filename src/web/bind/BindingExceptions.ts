import { NestedRuntimeException } from '../../lang/NestedRuntimeException.js';
import { HttpStatus } from '../http/HttpStatus.js';
import { AnsweredServletException } from '../internal/AnsweredServletException.js';

/** The request lacks something that its handler needs: 400. */
export class ServletRequestBindingException extends AnsweredServletException {
  constructor(message: string, cause?: unknown, status: HttpStatus = HttpStatus.BAD_REQUEST) {
    super(status, message, cause);
  }
}

/** A required value is absent, or empty where text is not wanted. */
export class MissingRequestValueException extends ServletRequestBindingException {
  readonly #name: string;

  constructor(kind: string, name: string, status?: HttpStatus) {
    super(`The ${kind} "${name}" is required`, undefined, status);
    this.#name = name;
  }

  getName(): string {
    return this.#name;
  }
}

/** A required parameter is absent. */
export class MissingServletRequestParameterException extends MissingRequestValueException {
  constructor(name: string) {
    super('parameter', name);
  }

  getParameterName(): string {
    return this.getName();
  }
}

/** A required header is absent. */
export class MissingRequestHeaderException extends MissingRequestValueException {
  constructor(name: string) {
    super('header', name);
  }

  getHeaderName(): string {
    return this.getName();
  }
}

/** A required cookie is absent. */
export class MissingRequestCookieException extends MissingRequestValueException {
  constructor(name: string) {
    super('cookie', name);
  }

  getCookieName(): string {
    return this.getName();
  }
}

/** The matched pattern has no such variable, which is the application's fault: 500. A blank value is the client's: 400. */
export class MissingPathVariableException extends MissingRequestValueException {
  constructor(name: string, blank = false) {
    super('path variable', name, blank ? HttpStatus.BAD_REQUEST : HttpStatus.INTERNAL_SERVER_ERROR);
  }

  getVariableName(): string {
    return this.getName();
  }
}

/** No mapping's `params` condition holds. */
export class UnsatisfiedServletRequestParameterException extends ServletRequestBindingException {}

/** A parameter does not fit its field of a `@ModelAttribute`. */
export class MethodArgumentNotValidException extends ServletRequestBindingException {}

/** Text that does not convert to its parameter's type: 400. The message leaves the value out. */
export class MethodArgumentTypeMismatchException extends NestedRuntimeException {
  readonly #name: string;
  readonly #value: unknown;

  constructor(value: unknown, name: string, cause: Error) {
    super(`"${name}" ${cause.message}`, cause);
    this.#name = name;
    this.#value = value;
  }

  getName(): string {
    return this.#name;
  }

  getValue(): unknown {
    return this.#value;
  }
}
