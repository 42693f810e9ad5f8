import { KeywordChannelProcessor } from './internal/KeywordChannelProcessor.js';
import { RetryWithHttpEntryPoint } from './RetryWithHttpEntryPoint.js';

/**
 * Moves requests marked `REQUIRES_INSECURE_CHANNEL` to plain HTTP.
 * @deprecated Serve everything over HTTPS, with HttpsRedirectFilter.
 */
export class InsecureChannelProcessor extends KeywordChannelProcessor {
  #keyword = 'REQUIRES_INSECURE_CHANNEL';

  constructor() {
    super(false, new RetryWithHttpEntryPoint());
  }

  getInsecureKeyword(): string {
    return this.#keyword;
  }

  setInsecureKeyword(insecureKeyword: string): void {
    this.#keyword = insecureKeyword;
  }

  /** @internal */
  protected keyword(): string {
    return this.getInsecureKeyword();
  }
}
