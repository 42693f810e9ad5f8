import type { ModelAndView } from '../../../web/mvc/ModelAndView.js';
import type { MockHttpServletRequest } from '../../mock/web/MockHttpServletRequest.js';
import type { MockHttpServletResponse } from '../../mock/web/MockHttpServletResponse.js';

/** What came of one request. */
export interface MvcResult {
  getRequest(): MockHttpServletRequest;
  getResponse(): MockHttpServletResponse;
  /** A HandlerMethod for a controller's method; null if the request reached none. */
  getHandler(): object | null;
  /** What was rendered; null for a handler that wrote the response itself. */
  getModelAndView(): ModelAndView | null;
  /** The exception that an exception handler or resolver answered. */
  getResolvedException(): Error | null;
}
