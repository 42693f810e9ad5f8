import { Implements } from '../lang/Implements.js';
import { NestedRuntimeException } from '../lang/NestedRuntimeException.js';
import { ErrorResponse } from './ErrorResponse.js';
import { HttpHeaders } from './http/HttpHeaders.js';
import type { HttpStatusCode } from './http/HttpStatusCode.js';
import { ProblemDetail } from './http/ProblemDetail.js';

/** An exception with a status, headers and a problem to report. */
@Implements(ErrorResponse)
export class ErrorResponseException extends NestedRuntimeException implements ErrorResponse {
  readonly #status: HttpStatusCode;
  readonly #body: ProblemDetail;
  readonly #headers = new HttpHeaders();

  constructor(status: HttpStatusCode, body: ProblemDetail = ProblemDetail.forStatus(status), cause?: unknown) {
    super(body.getDetail() === null ? String(status) : `${String(status)} "${body.getDetail()}"`, cause);
    this.#status = status;
    this.#body = body;
  }

  getStatusCode(): HttpStatusCode {
    return this.#status;
  }

  getHeaders(): HttpHeaders {
    return this.#headers;
  }

  getBody(): ProblemDetail {
    return this.#body;
  }
}
