import { Interface } from '../../../../lang/internal/interfaces.js';
import { ClaimAccessor } from '../ClaimAccessor.js';
import type { AddressStandardClaim } from './AddressStandardClaim.js';
import { DefaultAddressStandardClaim } from './DefaultAddressStandardClaim.js';

/** Reads the claims that describe a user. One that is absent is null. */
@Interface()
export abstract class StandardClaimAccessor extends ClaimAccessor {
  getSubject(): string | null {
    return this.getClaimAsString('sub');
  }

  getFullName(): string | null {
    return this.getClaimAsString('name');
  }

  getGivenName(): string | null {
    return this.getClaimAsString('given_name');
  }

  getFamilyName(): string | null {
    return this.getClaimAsString('family_name');
  }

  getMiddleName(): string | null {
    return this.getClaimAsString('middle_name');
  }

  getNickName(): string | null {
    return this.getClaimAsString('nickname');
  }

  getPreferredUsername(): string | null {
    return this.getClaimAsString('preferred_username');
  }

  getProfile(): string | null {
    return this.getClaimAsString('profile');
  }

  getPicture(): string | null {
    return this.getClaimAsString('picture');
  }

  getWebsite(): string | null {
    return this.getClaimAsString('website');
  }

  getEmail(): string | null {
    return this.getClaimAsString('email');
  }

  getEmailVerified(): boolean | null {
    return this.getClaimAsBoolean('email_verified');
  }

  getGender(): string | null {
    return this.getClaimAsString('gender');
  }

  getBirthdate(): string | null {
    return this.getClaimAsString('birthdate');
  }

  getZoneInfo(): string | null {
    return this.getClaimAsString('zoneinfo');
  }

  getLocale(): string | null {
    return this.getClaimAsString('locale');
  }

  getPhoneNumber(): string | null {
    return this.getClaimAsString('phone_number');
  }

  getPhoneNumberVerified(): boolean | null {
    return this.getClaimAsBoolean('phone_number_verified');
  }

  getUpdatedAt(): Date | null {
    return this.getClaimAsInstant('updated_at');
  }

  /** Without the claim, an address with no parts. */
  getAddress(): AddressStandardClaim {
    return new DefaultAddressStandardClaim.Builder(this.getClaimAsMap('address') ?? {}).build();
  }
}
