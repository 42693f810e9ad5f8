import { AbstractRetryEntryPoint } from './AbstractRetryEntryPoint.js';

/**
 * Redirects to the same URL on HTTPS.
 * @deprecated Use HttpsRedirectFilter.
 */
export class RetryWithHttpsEntryPoint extends AbstractRetryEntryPoint {
  constructor() {
    super('https://', 443);
  }

  protected getMappedPort(mapFromPort: number): number | null {
    return this.getPortMapper().lookupHttpsPort(mapFromPort);
  }
}
