import { AbstractRetryEntryPoint } from './AbstractRetryEntryPoint.js';

/**
 * Redirects to the same URL on plain HTTP.
 * @deprecated Serve everything over HTTPS, with HttpsRedirectFilter.
 */
export class RetryWithHttpEntryPoint extends AbstractRetryEntryPoint {
  constructor() {
    super('http://', 80);
  }

  protected getMappedPort(mapFromPort: number): number | null {
    return this.getPortMapper().lookupHttpPort(mapFromPort);
  }
}
