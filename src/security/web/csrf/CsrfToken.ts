import { Interface } from '../../../lang/internal/interfaces.js';

/**
 * The value that a request must send back, and the names that it may send it under.
 * CsrfFilter offers it as the request attributes `_csrf` and `CsrfToken.name`.
 */
@Interface({ methods: ['getHeaderName', 'getParameterName', 'getToken'] })
export abstract class CsrfToken {
  abstract getHeaderName(): string;
  abstract getParameterName(): string;
  abstract getToken(): string;
}
