import { Assert } from '../../../../lang/Assert.js';
import { toMap } from '../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import { LAST_INSTANT } from '../internal/claimValues.js';
import { OAuth2AccessToken } from '../OAuth2AccessToken.js';
import { OAuth2RefreshToken } from '../OAuth2RefreshToken.js';

/** What a token endpoint gave. The ID token, if there is one, is the additional parameter `id_token`. */
export class OAuth2AccessTokenResponse {
  readonly #accessToken: OAuth2AccessToken;
  readonly #refreshToken: OAuth2RefreshToken | null;
  readonly #additionalParameters: ReadonlyMap<string, unknown>;

  /** @internal */
  constructor(accessToken: OAuth2AccessToken, refreshToken: OAuth2RefreshToken | null, additional: ReadonlyMap<string, unknown>) {
    this.#accessToken = accessToken;
    this.#refreshToken = refreshToken;
    this.#additionalParameters = additional;
  }

  static withToken(tokenValue: string): OAuth2AccessTokenResponse.Builder {
    return new OAuth2AccessTokenResponse.Builder(tokenValue, null, null);
  }

  static withResponse(response: OAuth2AccessTokenResponse): OAuth2AccessTokenResponse.Builder {
    const token = response.getAccessToken();
    return new OAuth2AccessTokenResponse.Builder(token.getTokenValue(), token.getIssuedAt(), token.getExpiresAt())
      .tokenType(token.getTokenType())
      .scopes(token.getScopes())
      .refreshToken(response.getRefreshToken()?.getTokenValue() ?? null)
      .additionalParameters(response.getAdditionalParameters());
  }

  getAccessToken(): OAuth2AccessToken {
    return this.#accessToken;
  }

  getRefreshToken(): OAuth2RefreshToken | null {
    return this.#refreshToken;
  }

  getAdditionalParameters(): ReadonlyMap<string, unknown> {
    return this.#additionalParameters;
  }
}

export namespace OAuth2AccessTokenResponse {
  /** Makes a response. It needs the token's type. */
  export class Builder {
    readonly #tokenValue: string;
    readonly #issuedAt: Date | null;
    #expiresAt: Date | null;
    #expiresIn = 0;
    #tokenType: OAuth2AccessToken.TokenType | null = null;
    #scopes: string[] = [];
    #refreshToken: string | null = null;
    #additional = new Map<string, unknown>();

    /** @internal */
    constructor(tokenValue: string, issuedAt: Date | null, expiresAt: Date | null) {
      this.#tokenValue = tokenValue;
      this.#issuedAt = issuedAt;
      this.#expiresAt = expiresAt;
    }

    tokenType(tokenType: OAuth2AccessToken.TokenType): this {
      this.#tokenType = tokenType;
      return this;
    }

    /** In seconds. Without it, the token is taken to last one second. */
    expiresIn(expiresIn: number): this {
      this.#expiresIn = expiresIn;
      this.#expiresAt = null;
      return this;
    }

    scopes(scopes: Iterable<string> | null): this {
      this.#scopes = [...(scopes ?? [])];
      return this;
    }

    refreshToken(refreshToken: string | null): this {
      this.#refreshToken = refreshToken;
      return this;
    }

    additionalParameters(additionalParameters: MapLike<unknown> | null): this {
      this.#additional = toMap(additionalParameters ?? {});
      return this;
    }

    build(): OAuth2AccessTokenResponse {
      Assert.notNull(this.#tokenType, 'A token response needs a token type, such as OAuth2AccessToken.TokenType.BEARER');
      const issuedAt = this.#issuedAt ?? new Date();
      const lifetime = (this.#expiresIn > 0 ? this.#expiresIn : 1) * 1000;
      const expiresAt = this.#expiresAt ?? new Date(Math.min(issuedAt.getTime() + lifetime, LAST_INSTANT));
      return new OAuth2AccessTokenResponse(
        new OAuth2AccessToken(this.#tokenType, this.#tokenValue, issuedAt, expiresAt, this.#scopes),
        this.#refreshToken ? new OAuth2RefreshToken(this.#refreshToken, issuedAt) : null,
        this.#additional,
      );
    }
  }
}
