import { Assert } from '../../../lang/Assert.js';
import { Duration } from '../../../lang/Duration.js';

/** Asks for a token for one user. It lasts five minutes by default. */
export class GenerateOneTimeTokenRequest {
  readonly #username: string;
  readonly #expiresIn: Duration;

  constructor(username: string, expiresIn: Duration = Duration.ofMinutes(5)) {
    Assert.hasText(username, 'A one-time token needs a username');
    Assert.isInstanceOf(Duration, expiresIn, 'The lifetime of a one-time token is a Duration');
    this.#username = username;
    this.#expiresIn = expiresIn;
  }

  getUsername(): string {
    return this.#username;
  }

  getExpiresIn(): Duration {
    return this.#expiresIn;
  }
}
