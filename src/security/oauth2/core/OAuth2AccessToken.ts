import { equalsIgnoreAsciiCase } from '../../../lang/internal/ascii.js';
import { required } from '../../web/internal/required.js';
import { AbstractOAuth2Token } from './AbstractOAuth2Token.js';
import { NamedValue } from './internal/NamedValue.js';

/** A token that gives access to resources, within its scopes. */
export class OAuth2AccessToken extends AbstractOAuth2Token {
  readonly #tokenType: OAuth2AccessToken.TokenType;
  readonly #scopes: ReadonlySet<string>;

  constructor(
    tokenType: OAuth2AccessToken.TokenType,
    tokenValue: string,
    issuedAt: Date | null,
    expiresAt: Date | null,
    scopes?: Iterable<string> | null,
  ) {
    super(tokenValue, issuedAt, expiresAt);
    this.#tokenType = required(tokenType, 'TokenType');
    this.#scopes = new Set(scopes);
  }

  getTokenType(): OAuth2AccessToken.TokenType {
    return this.#tokenType;
  }

  getScopes(): ReadonlySet<string> {
    return this.#scopes;
  }
}

export namespace OAuth2AccessToken {
  /** How a token is presented. `equals` ignores letter case. */
  export class TokenType extends NamedValue {
    static readonly BEARER: TokenType = new TokenType('Bearer');
    static readonly DPOP: TokenType = new TokenType('DPoP');

    override equals(other: unknown): boolean {
      return other instanceof TokenType && equalsIgnoreAsciiCase(other.getValue(), this.getValue());
    }
  }
}
