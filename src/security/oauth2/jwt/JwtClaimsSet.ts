import { Assert } from '../../../lang/Assert.js';
import type { Claims } from '../core/internal/claimValues.js';
import { JwtClaimsBuilder } from './internal/JwtClaimsBuilder.js';
import { JwtClaimAccessor } from './JwtClaimAccessor.js';

/** The claims of a token that is yet to be signed. */
export class JwtClaimsSet extends JwtClaimAccessor {
  readonly #claims: Claims;

  /** @internal */
  constructor(claims: Claims) {
    super();
    Assert.notEmpty(claims, 'A JwtClaimsSet needs at least one claim');
    for (const [name, value] of claims) Assert.notNull(value, `The claim "${name}" has no value. Leave it out instead.`);
    this.#claims = claims;
  }

  static builder(): JwtClaimsSet.Builder {
    return new JwtClaimsSet.Builder();
  }

  static from(claims: JwtClaimsSet): JwtClaimsSet.Builder {
    const builder = new JwtClaimsSet.Builder();
    for (const [name, value] of claims.getClaims()) builder.claim(name, value);
    return builder;
  }

  getClaims(): ReadonlyMap<string, unknown> {
    return this.#claims;
  }
}

export namespace JwtClaimsSet {
  /** Gathers claims. */
  export class Builder extends JwtClaimsBuilder {
    id(jti: string): this {
      return this.claim('jti', jti);
    }

    build(): JwtClaimsSet {
      return new JwtClaimsSet(this.gathered());
    }
  }
}
