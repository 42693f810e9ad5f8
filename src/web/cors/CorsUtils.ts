import { Assert } from '../../lang/Assert.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import { defaultPortOf, splitUri } from '../util/internal/uris.js';

/** Tells the kinds of cross-origin request apart. */
export abstract class CorsUtils {
  /** Whether the Origin header names another scheme, host or port. A malformed one is an IllegalArgumentException. */
  static isCorsRequest(request: HttpServletRequest): boolean {
    const header = request.getHeader('Origin');
    if (header === null) return false;
    const { scheme, host, port } = splitUri(header);
    Assert.isTrue(port === null || /^\d{1,9}$/.test(port), 'The port in the Origin header is not a number');
    return !(
      scheme === request.getScheme() &&
      host === request.getServerName() &&
      (port === null ? defaultPortOf(scheme) : Number(port)) === request.getServerPort()
    );
  }

  /** True for OPTIONS when both Access-Control-Request-Method and Origin were sent. */
  static isPreFlightRequest(request: HttpServletRequest): boolean {
    return (
      request.getMethod() === 'OPTIONS' &&
      request.getHeader('Origin') !== null &&
      request.getHeader('Access-Control-Request-Method') !== null
    );
  }
}
