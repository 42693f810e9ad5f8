import { Assert } from '../../../../lang/Assert.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import { AbstractOAuth2Token } from '../AbstractOAuth2Token.js';
import { ClaimsBuilder } from '../internal/ClaimsBuilder.js';
import { sealClaims } from '../internal/claimValues.js';
import { WithDefaults } from '../internal/WithDefaults.js';
import { IdTokenClaimAccessor } from './IdTokenClaimAccessor.js';
import { instantIn } from './internal/instantIn.js';

export interface OidcIdToken extends Omit<IdTokenClaimAccessor, 'getIssuedAt' | 'getExpiresAt'> {}

/** A provider's signed statement of who logged in, and when. */
@WithDefaults(IdTokenClaimAccessor)
export class OidcIdToken extends AbstractOAuth2Token {
  readonly #claims: ReadonlyMap<string, unknown>;

  constructor(tokenValue: string, issuedAt: Date | null, expiresAt: Date | null, claims: MapLike<unknown>) {
    super(tokenValue, issuedAt, expiresAt);
    Assert.notEmpty(claims, 'An ID token needs at least one claim');
    this.#claims = sealClaims(claims);
  }

  static withTokenValue(tokenValue: string): OidcIdToken.Builder {
    return new OidcIdToken.Builder().tokenValue(tokenValue);
  }

  getClaims(): ReadonlyMap<string, unknown> {
    return this.#claims;
  }
}

export namespace OidcIdToken {
  /** Makes an ID token claim by claim, mostly for tests. */
  export class Builder extends ClaimsBuilder {
    #tokenValue = '';

    tokenValue(tokenValue: string): this {
      this.#tokenValue = tokenValue;
      return this;
    }

    accessTokenHash(value: string): this {
      return this.claim('at_hash', value);
    }

    audience(value: Iterable<string>): this {
      return this.claim('aud', [...value]);
    }

    authTime(value: Date): this {
      return this.claim('auth_time', value);
    }

    authenticationContextClass(value: string): this {
      return this.claim('acr', value);
    }

    authenticationMethods(value: Iterable<string>): this {
      return this.claim('amr', [...value]);
    }

    authorizationCodeHash(value: string): this {
      return this.claim('c_hash', value);
    }

    authorizedParty(value: string): this {
      return this.claim('azp', value);
    }

    expiresAt(value: Date): this {
      return this.claim('exp', value);
    }

    issuedAt(value: Date): this {
      return this.claim('iat', value);
    }

    issuer(value: string): this {
      return this.claim('iss', value);
    }

    nonce(value: string): this {
      return this.claim('nonce', value);
    }

    subject(value: string): this {
      return this.claim('sub', value);
    }

    build(): OidcIdToken {
      return new OidcIdToken(
        this.#tokenValue,
        instantIn(this.gathered(), 'iat'),
        instantIn(this.gathered(), 'exp'),
        this.gathered(),
      );
    }
  }
}
