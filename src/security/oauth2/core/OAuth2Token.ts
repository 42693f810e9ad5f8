import { Interface } from '../../../lang/internal/interfaces.js';

/** A token's text and lifetime. */
@Interface({ methods: ['getTokenValue'] })
export abstract class OAuth2Token {
  abstract getTokenValue(): string;
  getIssuedAt?(): Date | null;
  getExpiresAt?(): Date | null;
}
