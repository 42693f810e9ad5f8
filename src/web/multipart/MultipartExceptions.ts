import { Implements } from '../../lang/Implements.js';
import { NestedRuntimeException } from '../../lang/NestedRuntimeException.js';
import { ErrorResponse } from '../ErrorResponse.js';
import { HttpStatus } from '../http/HttpStatus.js';
import { ProblemDetail } from '../http/ProblemDetail.js';
import { AnsweredServletException } from '../internal/AnsweredServletException.js';

/** The request is not the multipart form that its handler needs. */
export class MultipartException extends NestedRuntimeException {}

/** An upload is past a limit of `spring.servlet.multipart`: 413. */
@Implements(ErrorResponse)
export class MaxUploadSizeExceededException extends MultipartException implements ErrorResponse {
  constructor(cause?: unknown) {
    super('The upload is too large', cause);
  }

  getStatusCode(): HttpStatus {
    return HttpStatus.CONTENT_TOO_LARGE;
  }

  getBody(): ProblemDetail {
    return ProblemDetail.forStatusAndDetail(this.getStatusCode(), this.message);
  }
}

/** A required part is absent: 400. */
export class MissingServletRequestPartException extends AnsweredServletException {
  readonly #name: string;

  constructor(name: string) {
    super(HttpStatus.BAD_REQUEST, `The part "${name}" is required`);
    this.#name = name;
  }

  getRequestPartName(): string {
    return this.#name;
  }
}
