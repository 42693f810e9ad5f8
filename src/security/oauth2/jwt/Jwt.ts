import { Assert } from '../../../lang/Assert.js';
import type { Consumer } from '../../../lang/Functions.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import type { MapLike } from '../../../lang/MapLike.js';
import { AbstractOAuth2Token } from '../core/AbstractOAuth2Token.js';
import { type Claims, sealClaims } from '../core/internal/claimValues.js';
import { WithDefaults } from '../core/internal/WithDefaults.js';
import { JwtClaimsBuilder } from './internal/JwtClaimsBuilder.js';
import { JwtClaimAccessor } from './JwtClaimAccessor.js';

export interface Jwt extends JwtClaimAccessor {}

/** A JSON Web Token: its text, its headers and its claims. */
@WithDefaults(JwtClaimAccessor)
export class Jwt extends AbstractOAuth2Token {
  readonly #headers: Claims;
  readonly #claims: Claims;

  constructor(
    tokenValue: string,
    issuedAt: Date | null,
    expiresAt: Date | null,
    headers: MapLike<unknown>,
    claims: MapLike<unknown>,
  ) {
    super(tokenValue, issuedAt, expiresAt);
    this.#headers = sealClaims(headers);
    this.#claims = sealClaims(claims);
    Assert.isTrue(this.#headers.size > 0 && this.#claims.size > 0, 'A Jwt needs at least one header and one claim');
  }

  static withTokenValue(tokenValue: string): Jwt.Builder {
    return new Jwt.Builder().tokenValue(tokenValue);
  }

  getHeaders(): ReadonlyMap<string, unknown> {
    return this.#headers;
  }

  getClaims(): ReadonlyMap<string, unknown> {
    return this.#claims;
  }
}

export namespace Jwt {
  /** Assembles a Jwt, without signing or checking it. */
  export class Builder extends JwtClaimsBuilder {
    readonly #headers = new Map<string, unknown>();
    #tokenValue = '';

    tokenValue(tokenValue: string): this {
      this.#tokenValue = tokenValue;
      return this;
    }

    header(name: string, value: unknown): this {
      this.#headers.set(name, value);
      return this;
    }

    headers(consumer: Consumer<Map<string, unknown>>): this {
      requireSync(consumer(this.#headers), this, 'headers');
      return this;
    }

    jti(jti: string): this {
      return this.claim('jti', jti);
    }

    build(): Jwt {
      return jwtOf(this.#tokenValue, this.#headers, this.gathered());
    }
  }
}

function jwtOf(tokenValue: string, headers: Claims, claims: Claims): Jwt {
  return new Jwt(tokenValue, claims.get('iat') as Date | null, claims.get('exp') as Date | null, headers, claims);
}
