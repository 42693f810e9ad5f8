import { AbstractOAuth2Token } from './AbstractOAuth2Token.js';

/** A token that a client trades for a new access token. */
export class OAuth2RefreshToken extends AbstractOAuth2Token {
  constructor(tokenValue: string, issuedAt: Date | null, expiresAt: Date | null = null) {
    super(tokenValue, issuedAt, expiresAt);
  }
}
