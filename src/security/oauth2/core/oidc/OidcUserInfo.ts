import { Assert } from '../../../../lang/Assert.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import { ClaimsBuilder } from '../internal/ClaimsBuilder.js';
import { sealClaims } from '../internal/claimValues.js';
import { sameClaims } from '../user/internal/sameClaims.js';
import { StandardClaimAccessor } from './StandardClaimAccessor.js';

/** What a provider's user-info endpoint says of a user. */
export class OidcUserInfo extends StandardClaimAccessor {
  readonly #claims: ReadonlyMap<string, unknown>;

  constructor(claims: MapLike<unknown>) {
    super();
    Assert.notEmpty(claims, 'User info needs at least one claim');
    this.#claims = sealClaims(claims);
  }

  static builder(): OidcUserInfo.Builder {
    return new OidcUserInfo.Builder();
  }

  getClaims(): ReadonlyMap<string, unknown> {
    return this.#claims;
  }

  equals(other: unknown): boolean {
    return other instanceof OidcUserInfo && sameClaims(this.getClaims(), other.getClaims());
  }

  toJSON(): object {
    return { claims: Object.fromEntries(this.#claims) };
  }
}

export namespace OidcUserInfo {
  /** Makes user info claim by claim, mostly for tests. */
  export class Builder extends ClaimsBuilder {
    address(value: string): this {
      return this.claim('address', value);
    }

    birthdate(value: string): this {
      return this.claim('birthdate', value);
    }

    email(value: string): this {
      return this.claim('email', value);
    }

    emailVerified(value: boolean): this {
      return this.claim('email_verified', value);
    }

    familyName(value: string): this {
      return this.claim('family_name', value);
    }

    gender(value: string): this {
      return this.claim('gender', value);
    }

    givenName(value: string): this {
      return this.claim('given_name', value);
    }

    locale(value: string): this {
      return this.claim('locale', value);
    }

    middleName(value: string): this {
      return this.claim('middle_name', value);
    }

    name(value: string): this {
      return this.claim('name', value);
    }

    nickname(value: string): this {
      return this.claim('nickname', value);
    }

    picture(value: string): this {
      return this.claim('picture', value);
    }

    phoneNumber(value: string): this {
      return this.claim('phone_number', value);
    }

    phoneNumberVerified(value: boolean): this {
      return this.claim('phone_number_verified', value);
    }

    preferredUsername(value: string): this {
      return this.claim('preferred_username', value);
    }

    profile(value: string): this {
      return this.claim('profile', value);
    }

    subject(value: string): this {
      return this.claim('sub', value);
    }

    updatedAt(value: string): this {
      return this.claim('updated_at', value);
    }

    website(value: string): this {
      return this.claim('website', value);
    }

    zoneinfo(value: string): this {
      return this.claim('zoneinfo', value);
    }

    build(): OidcUserInfo {
      return new OidcUserInfo(this.gathered());
    }
  }
}
