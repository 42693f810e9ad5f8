import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { OneTimeToken } from './OneTimeToken.js';

/** A OneTimeToken that holds what it was given. */
@Implements(OneTimeToken)
export class DefaultOneTimeToken implements OneTimeToken {
  readonly #token: string;
  readonly #username: string;
  readonly #expiresAt: number;

  constructor(token: string, username: string, expiresAt: Date) {
    Assert.hasText(token, 'A one-time token needs a value');
    Assert.hasText(username, 'A one-time token needs a username');
    Assert.isTrue(
      expiresAt instanceof Date && !Number.isNaN(expiresAt.getTime()),
      'A one-time token needs a valid Date to expire at',
    );
    this.#token = token;
    this.#username = username;
    this.#expiresAt = expiresAt.getTime();
  }

  getTokenValue(): string {
    return this.#token;
  }

  getUsername(): string {
    return this.#username;
  }

  getExpiresAt(): Date {
    return new Date(this.#expiresAt);
  }
}
