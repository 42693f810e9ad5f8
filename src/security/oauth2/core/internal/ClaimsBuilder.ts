import { Assert } from '../../../../lang/Assert.js';
import type { Consumer } from '../../../../lang/Functions.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { type Claims, sealClaims } from './claimValues.js';

/** The base of builders that gather claims. */
export abstract class ClaimsBuilder {
  readonly #claims = new Map<string, unknown>();

  claim(name: string, value: unknown): this {
    Assert.hasText(name, 'A claim needs a name');
    this.#claims.set(name, value);
    return this;
  }

  /** Hands the claims so far to a function that may change them. */
  claims(consumer: Consumer<Map<string, unknown>>): this {
    requireSync(consumer(this.#claims), this, 'claims');
    return this;
  }

  /** @internal */
  gathered(): Claims {
    return sealClaims(this.#claims);
  }
}
