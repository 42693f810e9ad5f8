import { Interface } from '../../../../lang/internal/interfaces.js';

/** A user's postal address. A part that is absent is null. */
@Interface({ methods: ['getFormatted', 'getStreetAddress', 'getLocality', 'getRegion', 'getPostalCode', 'getCountry'] })
export abstract class AddressStandardClaim {
  abstract getFormatted(): string | null;
  abstract getStreetAddress(): string | null;
  abstract getLocality(): string | null;
  abstract getRegion(): string | null;
  abstract getPostalCode(): string | null;
  abstract getCountry(): string | null;
}
