import { Assert } from '../../../lang/Assert.js';

/** An error of the OAuth 2.0 protocol: a code, and perhaps a description and a link. */
export class OAuth2Error {
  readonly #errorCode: string;
  readonly #description: string | null;
  readonly #uri: string | null;

  constructor(errorCode: string, description: string | null = null, uri: string | null = null) {
    Assert.hasText(errorCode, 'An OAuth2Error needs a code, such as "invalid_token"');
    this.#errorCode = errorCode;
    this.#description = description;
    this.#uri = uri;
  }

  getErrorCode(): string {
    return this.#errorCode;
  }

  getDescription(): string | null {
    return this.#description;
  }

  getUri(): string | null {
    return this.#uri;
  }

  toString(): string {
    return `[${this.#errorCode}] ${this.#description ?? ''}`;
  }
}
