import { Interface } from '../../../lang/internal/interfaces.js';
import { claimToBoolean, claimToInstant, claimToMap, claimToText, claimToTexts, claimToUrl } from './internal/claimValues.js';

/**
 * Typed access to claims. Extend it, or one of its subtypes, to inherit the getters. A missing claim gives null, and one that cannot
 * be converted an IllegalArgumentException.
 */
@Interface({ methods: ['getClaims'] })
export abstract class ClaimAccessor {
  /** An object within a claim is a plain object; `getClaimAsMap` gives it as a Map. */
  abstract getClaims(): ReadonlyMap<string, unknown>;

  getClaim<T = unknown>(claim: string): T | null {
    return (this.getClaims().get(claim) ?? null) as T | null;
  }

  hasClaim(claim: string): boolean {
    return this.getClaims().has(claim);
  }

  getClaimAsString(claim: string): string | null {
    return read(this, claim, claimToText);
  }

  getClaimAsBoolean(claim: string): boolean | null {
    return read(this, claim, claimToBoolean);
  }

  getClaimAsInstant(claim: string): Date | null {
    return read(this, claim, claimToInstant);
  }

  /** A URL adds `/` to a bare host. For the exact text, use `getClaimAsString`. */
  getClaimAsURL(claim: string): URL | null {
    return read(this, claim, claimToUrl);
  }

  getClaimAsMap(claim: string): Map<string, unknown> | null {
    return read(this, claim, claimToMap);
  }

  getClaimAsStringList(claim: string): string[] | null {
    return read(this, claim, claimToTexts);
  }
}

function read<T>(accessor: ClaimAccessor, claim: string, convert: (value: unknown) => T): T | null {
  const value = accessor.getClaims().get(claim);
  return value == null ? null : convert(value);
}
