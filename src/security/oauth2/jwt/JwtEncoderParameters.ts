import { Assert } from '../../../lang/Assert.js';
import type { JwsHeader } from './JwsHeader.js';
import { JwtClaimsSet } from './JwtClaimsSet.js';

/** What a JwtEncoder is to sign. */
export class JwtEncoderParameters {
  readonly #header: JwsHeader | null;
  readonly #claims: JwtClaimsSet;

  private constructor(header: JwsHeader | null, claims: JwtClaimsSet) {
    Assert.isInstanceOf(JwtClaimsSet, claims);
    this.#header = header;
    this.#claims = claims;
  }

  static from(...given: [claims: JwtClaimsSet] | [header: JwsHeader, claims: JwtClaimsSet]): JwtEncoderParameters {
    return given.length === 1 ? new JwtEncoderParameters(null, given[0]) : new JwtEncoderParameters(...given);
  }

  getJwsHeader(): JwsHeader | null {
    return this.#header;
  }

  getClaims(): JwtClaimsSet {
    return this.#claims;
  }
}
