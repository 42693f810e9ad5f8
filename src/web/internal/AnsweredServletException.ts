import { Implements } from '../../lang/Implements.js';
import { ServletException } from '../../servlet/ServletException.js';
import { ErrorResponse } from '../ErrorResponse.js';
import { HttpHeaders } from '../http/HttpHeaders.js';
import type { HttpStatusCode } from '../http/HttpStatusCode.js';
import { ProblemDetail } from '../http/ProblemDetail.js';

/** A ServletException with a status, whose message is fit for the client to read. */
@Implements(ErrorResponse)
export abstract class AnsweredServletException extends ServletException implements ErrorResponse {
  readonly #status: HttpStatusCode;
  readonly #body: ProblemDetail;
  readonly #headers = new HttpHeaders();

  protected constructor(status: HttpStatusCode, message: string, cause?: unknown) {
    super(message, cause);
    this.#status = status;
    this.#body = ProblemDetail.forStatusAndDetail(status, message);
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
