import { toMap } from '../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import { textOfValue } from '../../../core/internal/principals.js';
import { AddressStandardClaim } from './AddressStandardClaim.js';

const PARTS = ['formatted', 'street_address', 'locality', 'region', 'postal_code', 'country'] as const;
type Part = (typeof PARTS)[number];

/** An address, as the claim `address` gives it. */
export class DefaultAddressStandardClaim extends AddressStandardClaim {
  readonly #parts: ReadonlyMap<Part, string | null>;

  /** @internal */
  constructor(parts: ReadonlyMap<Part, string | null>) {
    super();
    this.#parts = new Map(parts);
  }

  getFormatted(): string | null {
    return this.#part('formatted');
  }

  getStreetAddress(): string | null {
    return this.#part('street_address');
  }

  getLocality(): string | null {
    return this.#part('locality');
  }

  getRegion(): string | null {
    return this.#part('region');
  }

  getPostalCode(): string | null {
    return this.#part('postal_code');
  }

  getCountry(): string | null {
    return this.#part('country');
  }

  equals(other: unknown): boolean {
    return other instanceof DefaultAddressStandardClaim && PARTS.every((part) => this.#part(part) === other.#part(part));
  }

  #part(name: Part): string | null {
    return this.#parts.get(name) ?? null;
  }
}

export namespace DefaultAddressStandardClaim {
  /** Makes an address, from nothing or from the fields of the claim. */
  export class Builder {
    readonly #parts = new Map<Part, string | null>();

    constructor(addressFields: MapLike<unknown> = {}) {
      const fields = toMap(addressFields);
      for (const part of PARTS) if (fields.get(part) != null) this.#parts.set(part, textOfValue(fields.get(part)));
    }

    formatted(value: string | null): this {
      this.#parts.set('formatted', value);
      return this;
    }

    streetAddress(value: string | null): this {
      this.#parts.set('street_address', value);
      return this;
    }

    locality(value: string | null): this {
      this.#parts.set('locality', value);
      return this;
    }

    region(value: string | null): this {
      this.#parts.set('region', value);
      return this;
    }

    postalCode(value: string | null): this {
      this.#parts.set('postal_code', value);
      return this;
    }

    country(value: string | null): this {
      this.#parts.set('country', value);
      return this;
    }

    build(): AddressStandardClaim {
      return new DefaultAddressStandardClaim(this.#parts);
    }
  }
}
