import { IllegalArgumentException } from '../../lang/Exceptions.js';

/** A path pattern that breaks the syntax. */
export class PatternParseException extends IllegalArgumentException {
  constructor(pattern: string, reason: string) {
    super(`The path pattern "${pattern}" is not valid: ${reason}`);
  }
}
