import { Assert } from '../../../../../../lang/Assert.js';
import type { MapLike } from '../../../../../../lang/MapLike.js';
import { AbstractOAuth2Token } from '../../../../core/AbstractOAuth2Token.js';
import { ClaimsBuilder } from '../../../../core/internal/ClaimsBuilder.js';
import { sealClaims } from '../../../../core/internal/claimValues.js';
import { WithDefaults } from '../../../../core/internal/WithDefaults.js';
import { instantIn } from '../../../../core/oidc/internal/instantIn.js';
import { BACK_CHANNEL_LOGOUT_EVENT, logoutTokenFault } from '../../internal/logoutTokens.js';
import { LogoutTokenClaimAccessor } from './LogoutTokenClaimAccessor.js';

export interface OidcLogoutToken extends Omit<LogoutTokenClaimAccessor, 'getIssuedAt'> {}

/** A provider's signed request to end a user's sessions. */
@WithDefaults(LogoutTokenClaimAccessor)
export class OidcLogoutToken extends AbstractOAuth2Token {
  readonly #claims: ReadonlyMap<string, unknown>;

  /** @internal */
  constructor(tokenValue: string, issuedAt: Date | null, claims: ReadonlyMap<string, unknown>) {
    super(tokenValue, issuedAt, null);
    this.#claims = sealClaims(claims);
  }

  static withTokenValue(tokenValue: string): OidcLogoutToken.Builder {
    return new OidcLogoutToken.Builder().tokenValue(tokenValue).events({ [BACK_CHANNEL_LOGOUT_EVENT]: {} });
  }

  getClaims(): ReadonlyMap<string, unknown> {
    return this.#claims;
  }
}

export namespace OidcLogoutToken {
  /** Makes a logout token. It needs an issuer, an audience, an id, and a subject or session id. */
  export class Builder extends ClaimsBuilder {
    #tokenValue = '';

    tokenValue(tokenValue: string): this {
      this.#tokenValue = tokenValue;
      return this;
    }

    audience(value: Iterable<string>): this {
      return this.claim('aud', [...value]);
    }

    issuedAt(value: Date): this {
      return this.claim('iat', value);
    }

    issuer(value: string): this {
      return this.claim('iss', value);
    }

    jti(value: string): this {
      return this.claim('jti', value);
    }

    subject(value: string): this {
      return this.claim('sub', value);
    }

    events(value: MapLike<unknown>): this {
      return this.claim('events', value);
    }

    sessionId(value: string): this {
      return this.claim('sid', value);
    }

    build(): OidcLogoutToken {
      const token = new OidcLogoutToken(this.#tokenValue, instantIn(this.gathered(), 'iat'), this.gathered());
      const fault = logoutTokenFault(token);
      Assert.isNull(fault, () => `The logout token ${fault}`);
      return token;
    }
  }
}
