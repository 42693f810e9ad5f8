import { CsrfException } from './CsrfException.js';
import type { CsrfToken } from './CsrfToken.js';

/** The server has a token for this client, but the request did not carry it. The message shows neither value. */
export class InvalidCsrfTokenException extends CsrfException {
  constructor(expected: CsrfToken, actual: string | null) {
    super(
      `${actual === null ? 'No readable' : 'The wrong'} CSRF token was sent. ` +
        `Send the current one in the parameter '${expected.getParameterName()}' or the header '${expected.getHeaderName()}'.`,
    );
  }
}
