import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { HeaderWriter } from '../HeaderWriter.js';

/** Forbids caching, unless the answer is a 304 or already has Cache-Control, Pragma or Expires. */
@Implements(HeaderWriter)
export class CacheControlHeadersWriter implements HeaderWriter {
  writeHeaders(_request: HttpServletRequest, response: HttpServletResponse): void {
    if (response.containsHeader('Cache-Control') || response.containsHeader('Expires') || response.containsHeader('Pragma'))
      return;
    if (response.getStatus() === 304) return;
    response.addHeader('Cache-Control', 'no-cache, no-store, max-age=0, must-revalidate');
    response.addHeader('Pragma', 'no-cache');
    response.addHeader('Expires', '0');
  }
}
