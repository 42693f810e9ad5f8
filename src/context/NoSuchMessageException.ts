import { RuntimeException } from '../lang/Exceptions.js';

/** No message has that code. */
export class NoSuchMessageException extends RuntimeException {
  constructor(code: string, locale?: Intl.Locale | null) {
    super(`There is no message with the code '${code}'${locale ? ` for the locale ${locale.toString()}` : ''}`);
  }
}
