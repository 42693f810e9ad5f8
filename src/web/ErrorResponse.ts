import { Interface } from '../lang/internal/interfaces.js';
import type { HttpHeaders } from './http/HttpHeaders.js';
import type { HttpStatusCode } from './http/HttpStatusCode.js';
import type { ProblemDetail } from './http/ProblemDetail.js';

/** An exception that knows its answer. MVC sends its status and headers when no handler takes it. */
@Interface({ methods: ['getStatusCode', 'getBody'] })
export abstract class ErrorResponse {
  abstract getStatusCode(): HttpStatusCode;
  /** None by default. */
  getHeaders?(): HttpHeaders;
  abstract getBody(): ProblemDetail;
}
