import { Assert } from '../../lang/Assert.js';
import { Duration } from '../../lang/Duration.js';
import { areEqual } from '../../lang/internal/collections.js';
import { FactorGrantedAuthority } from '../core/authority/FactorGrantedAuthority.js';

/** A way of logging in that the caller must have used, and optionally how recently. */
export class RequiredFactor {
  readonly #authority: string;
  readonly #validDuration: Duration | null;

  /** @internal */
  constructor(authority: string | null, validDuration: Duration | null) {
    Assert.hasText(authority, 'A RequiredFactor needs an authority. Call authority(name), or one such as passwordAuthority().');
    this.#authority = authority;
    this.#validDuration = validDuration;
  }

  static withAuthority(authority: string): RequiredFactor.Builder {
    return new RequiredFactor.Builder().authority(authority);
  }

  static builder(): RequiredFactor.Builder {
    return new RequiredFactor.Builder();
  }

  getAuthority(): string {
    return this.#authority;
  }

  /** Null if the factor never expires. */
  getValidDuration(): Duration | null {
    return this.#validDuration;
  }

  equals(other: unknown): boolean {
    return (
      other instanceof RequiredFactor &&
      other.#authority === this.#authority &&
      areEqual(other.#validDuration, this.#validDuration)
    );
  }

  toString(): string {
    return this.#validDuration ? `${this.#authority} within ${this.#validDuration.toString()}` : this.#authority;
  }
}

export namespace RequiredFactor {
  /** Names the factor, and how long it counts. */
  export class Builder {
    #authority: string | null = null;
    #validDuration: Duration | null = null;

    authority(authority: string): this {
      this.#authority = authority;
      return this;
    }

    authorizationCodeAuthority(): this {
      return this.authority(FactorGrantedAuthority.AUTHORIZATION_CODE_AUTHORITY);
    }

    bearerTokenAuthority(): this {
      return this.authority(FactorGrantedAuthority.BEARER_AUTHORITY);
    }

    casAuthority(): this {
      return this.authority(FactorGrantedAuthority.CAS_AUTHORITY);
    }

    passwordAuthority(): this {
      return this.authority(FactorGrantedAuthority.PASSWORD_AUTHORITY);
    }

    ottAuthority(): this {
      return this.authority(FactorGrantedAuthority.OTT_AUTHORITY);
    }

    samlAuthority(): this {
      return this.authority(FactorGrantedAuthority.SAML_RESPONSE_AUTHORITY);
    }

    webauthnAuthority(): this {
      return this.authority(FactorGrantedAuthority.WEBAUTHN_AUTHORITY);
    }

    x509Authority(): this {
      return this.authority(FactorGrantedAuthority.X509_AUTHORITY);
    }

    validDuration(validDuration: Duration | null): this {
      if (validDuration !== null) Assert.isInstanceOf(Duration, validDuration, 'validDuration takes a Duration');
      this.#validDuration = validDuration;
      return this;
    }

    build(): RequiredFactor {
      return new RequiredFactor(this.#authority, this.#validDuration);
    }
  }
}
