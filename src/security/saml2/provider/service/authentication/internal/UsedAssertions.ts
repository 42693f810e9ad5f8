import { InternalAuthenticationServiceException } from '../../../../../authentication/AuthenticationExceptions.js';

const SWEEP_MILLIS = 60_000;

/** The assertions that were accepted and have not expired. When it is full, logins fail: forgetting one would let it be replayed. */
export class UsedAssertions {
  readonly #expiries = new Map<string, number>();
  readonly #capacity: number;
  #swept = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** True the first time. */
  markUsed(key: string, until: number): boolean {
    if (this.#expiries.has(key)) return false;
    const now = Date.now();
    if (now - this.#swept > SWEEP_MILLIS) {
      this.#swept = now;
      for (const [each, expiry] of this.#expiries) if (expiry < now) this.#expiries.delete(each);
    }
    if (this.#expiries.size >= this.#capacity) {
      throw new InternalAuthenticationServiceException(
        `${this.#capacity} SAML assertions are in use and none has expired. Shorten their lifetime at the identity provider.`,
      );
    }
    this.#expiries.set(key, until);
    return true;
  }
}
