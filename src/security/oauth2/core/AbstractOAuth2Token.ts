import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { OAuth2Token } from './OAuth2Token.js';

/** The base of tokens. Their text is private, so logging one does not show it. */
@Implements(OAuth2Token)
export abstract class AbstractOAuth2Token implements OAuth2Token {
  readonly #tokenValue: string;
  readonly #issuedAt: number | null;
  readonly #expiresAt: number | null;

  protected constructor(tokenValue: string, issuedAt: Date | null = null, expiresAt: Date | null = null) {
    Assert.hasText(tokenValue, 'A token needs a value that is not empty');
    this.#tokenValue = tokenValue;
    this.#issuedAt = millisOf(issuedAt);
    this.#expiresAt = millisOf(expiresAt);
    Assert.isTrue((this.#expiresAt ?? Infinity) > (this.#issuedAt ?? -Infinity), 'A token must expire later than it is issued');
  }

  getTokenValue(): string {
    return this.#tokenValue;
  }

  getIssuedAt(): Date | null {
    return this.#issuedAt === null ? null : new Date(this.#issuedAt);
  }

  getExpiresAt(): Date | null {
    return this.#expiresAt === null ? null : new Date(this.#expiresAt);
  }

  equals(other: unknown): boolean {
    return (
      other instanceof AbstractOAuth2Token &&
      other.constructor === this.constructor &&
      other.#tokenValue === this.#tokenValue &&
      other.#issuedAt === this.#issuedAt &&
      other.#expiresAt === this.#expiresAt
    );
  }
}

function millisOf(instant: Date | null): number | null {
  if (instant === null) return null;
  Assert.isTrue(instant instanceof Date && !Number.isNaN(instant.getTime()), "A token's times must be valid Dates");
  return instant.getTime();
}
