import { KeywordChannelProcessor } from './internal/KeywordChannelProcessor.js';
import { RetryWithHttpsEntryPoint } from './RetryWithHttpsEntryPoint.js';

/**
 * Moves requests marked `REQUIRES_SECURE_CHANNEL` to HTTPS.
 * @deprecated Use HttpsRedirectFilter.
 */
export class SecureChannelProcessor extends KeywordChannelProcessor {
  #keyword = 'REQUIRES_SECURE_CHANNEL';

  constructor() {
    super(true, new RetryWithHttpsEntryPoint());
  }

  getSecureKeyword(): string {
    return this.#keyword;
  }

  setSecureKeyword(secureKeyword: string): void {
    this.#keyword = secureKeyword;
  }

  /** @internal */
  protected keyword(): string {
    return this.getSecureKeyword();
  }
}
