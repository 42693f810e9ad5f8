import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { HttpRequestMethodNotSupportedException } from '../../HttpRequestExceptions.js';
import type { HttpStatusCode } from '../../http/HttpStatusCode.js';
import { ModelAndView } from '../ModelAndView.js';
import type { View } from '../View.js';

/** A handler that only names a view, a status, or both. */
export class ViewController {
  status: HttpStatusCode | null = null;
  statusOnly = false;

  constructor(public view: View | string | null = null) {}

  handleRequest(request: HttpServletRequest, response: HttpServletResponse): ModelAndView | undefined {
    const method = request.getMethod();
    if (method !== 'OPTIONS' && method !== 'GET' && method !== 'HEAD')
      throw new HttpRequestMethodNotSupportedException(method, ['GET', 'HEAD']);
    if (method === 'OPTIONS') response.setHeader('Allow', 'GET,HEAD,OPTIONS');
    else if (this.status && (this.statusOnly || (this.status.value() === 204 && this.view === null)))
      response.setStatus(this.status.value());
    else return new ModelAndView(this.view, null, this.status);
    return undefined;
  }
}
