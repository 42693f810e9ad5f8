import { sameSecret } from '../internal/bytes.js';
import { AbstractValidatingPasswordEncoder } from './AbstractValidatingPasswordEncoder.js';
import type { PasswordEncoder } from './PasswordEncoder.js';

/** Stores passwords as plain text. For tests, and for reading old data until it is upgraded. */
export class NoOpPasswordEncoder extends AbstractValidatingPasswordEncoder {
  static readonly #INSTANCE = new NoOpPasswordEncoder();

  private constructor() {
    super();
  }

  static getInstance(): PasswordEncoder {
    return NoOpPasswordEncoder.#INSTANCE;
  }

  protected encodeNonNullPassword(rawPassword: string): string {
    return rawPassword;
  }

  protected matchesNonNull(rawPassword: string, encodedPassword: string): boolean {
    return sameSecret(rawPassword, encodedPassword);
  }
}
