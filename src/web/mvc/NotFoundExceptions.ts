import { HttpStatus } from '../http/HttpStatus.js';
import { AnsweredServletException } from '../internal/AnsweredServletException.js';

/** No mapping knows the path: 404. */
export class NoHandlerFoundException extends AnsweredServletException {
  constructor(method: string, path: string) {
    super(HttpStatus.NOT_FOUND, `Nothing is mapped to ${method} ${path}`);
  }
}

/** The path fell through to the static files, and none has that name: 404. */
export class NoResourceFoundException extends AnsweredServletException {
  readonly #path: string;

  constructor(resourcePath: string) {
    super(HttpStatus.NOT_FOUND, `No handler or static file matches "${resourcePath}"`);
    this.#path = resourcePath;
  }

  getResourcePath(): string {
    return this.#path;
  }
}
