import { AuthenticationException } from '../AuthenticationException.js';

/** No user has this name. Providers report it as bad credentials unless told otherwise. */
export class UsernameNotFoundException extends AuthenticationException {
  #username: string | null = null;

  /** Keeps the name out of the message, since people type passwords into the wrong field. */
  static fromUsername(username: string, cause?: unknown): UsernameNotFoundException {
    const exception = new UsernameNotFoundException('No user has that name', cause);
    exception.#username = username;
    return exception;
  }

  /** The name that was looked for, if this came from `fromUsername`. */
  getName(): string | null {
    return this.#username;
  }
}
