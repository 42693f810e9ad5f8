import { CsrfException } from './CsrfException.js';

/** The server has no token for this client, usually because its session has ended. */
export class MissingCsrfTokenException extends CsrfException {
  constructor(_actual: string | null) {
    super('No CSRF token is stored for this client: its session or cookie has ended, or it never had one. Fetch a new token.');
  }
}
