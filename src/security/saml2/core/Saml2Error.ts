import { Assert } from '../../../lang/Assert.js';

/** Why a SAML message was refused. */
export class Saml2Error {
  readonly #errorCode: string;
  readonly #description: string | null;

  constructor(errorCode: string, description: string | null = null) {
    Assert.hasText(errorCode, 'A Saml2Error needs a code');
    this.#errorCode = errorCode;
    this.#description = description;
  }

  /** Usually one of Saml2ErrorCodes. */
  getErrorCode(): string {
    return this.#errorCode;
  }

  getDescription(): string | null {
    return this.#description;
  }

  toString(): string {
    return `[${this.#errorCode}] ${this.#description ?? ''}`;
  }
}
