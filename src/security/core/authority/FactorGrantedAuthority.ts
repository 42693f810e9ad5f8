import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { GrantedAuthority } from '../GrantedAuthority.js';

const PREFIX = 'FACTOR_';

/** Records how and when a user proved who they are. A password login adds `FACTOR_PASSWORD`. */
@Implements(GrantedAuthority)
export class FactorGrantedAuthority implements GrantedAuthority {
  static readonly AUTHORIZATION_CODE_AUTHORITY = 'FACTOR_AUTHORIZATION_CODE';
  static readonly BEARER_AUTHORITY = 'FACTOR_BEARER';
  static readonly CAS_AUTHORITY = 'FACTOR_CAS';
  static readonly OTT_AUTHORITY = 'FACTOR_OTT';
  static readonly PASSWORD_AUTHORITY = 'FACTOR_PASSWORD';
  static readonly SAML_RESPONSE_AUTHORITY = 'FACTOR_SAML_RESPONSE';
  static readonly WEBAUTHN_AUTHORITY = 'FACTOR_WEBAUTHN';
  static readonly X509_AUTHORITY = 'FACTOR_X509';

  readonly #authority: string;
  readonly #issuedAt: number;

  private constructor(authority: string, issuedAt: number) {
    this.#authority = authority;
    this.#issuedAt = issuedAt;
  }

  static withAuthority(authority: string): FactorGrantedAuthority.Builder {
    Assert.hasText(authority, 'A factor authority needs some text, such as "FACTOR_PASSWORD"');
    return new FactorGrantedAuthority.Builder((issuedAt) => new FactorGrantedAuthority(authority, issuedAt));
  }

  /** Adds the `FACTOR_` prefix. */
  static withFactor(factor: string): FactorGrantedAuthority.Builder {
    Assert.hasText(factor, 'A factor needs a name, such as "PASSWORD"');
    Assert.isTrue(
      !factor.startsWith(PREFIX),
      `"${factor}" already starts with ${PREFIX}. Drop the prefix, or use withAuthority().`,
    );
    return FactorGrantedAuthority.withAuthority(PREFIX + factor);
  }

  /** One issued now. */
  static fromAuthority(authority: string): FactorGrantedAuthority {
    return FactorGrantedAuthority.withAuthority(authority).build();
  }

  /** One issued now, with the `FACTOR_` prefix added. */
  static fromFactor(factor: string): FactorGrantedAuthority {
    return FactorGrantedAuthority.withFactor(factor).build();
  }

  getAuthority(): string {
    return this.#authority;
  }

  getIssuedAt(): Date {
    return new Date(this.#issuedAt);
  }

  equals(other: unknown): boolean {
    return other instanceof FactorGrantedAuthority && this.#authority === other.#authority && this.#issuedAt === other.#issuedAt;
  }

  toString(): string {
    return `FactorGrantedAuthority [authority=${this.#authority}, issuedAt=${this.getIssuedAt().toISOString()}]`;
  }

  toJSON(): object {
    return { authority: this.#authority, issuedAt: this.getIssuedAt() };
  }
}

export namespace FactorGrantedAuthority {
  /** Makes a factor with a chosen time of issue; the default is the time of `build()`. */
  export class Builder {
    readonly #create: (issuedAt: number) => FactorGrantedAuthority;
    #issuedAt: number | null = null;

    /** @internal */
    constructor(create: (issuedAt: number) => FactorGrantedAuthority) {
      this.#create = create;
    }

    issuedAt(issuedAt: Date): this {
      Assert.isTrue(issuedAt instanceof Date && !Number.isNaN(issuedAt.getTime()), 'issuedAt must be a valid Date');
      this.#issuedAt = issuedAt.getTime();
      return this;
    }

    build(): FactorGrantedAuthority {
      return this.#create(this.#issuedAt ?? Date.now());
    }
  }
}
