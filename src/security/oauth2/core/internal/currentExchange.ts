import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { RequestContextHolder } from '../../../../web/context/request/RequestContextHolder.js';
import { ServletRequestAttributes } from '../../../../web/context/request/ServletRequestAttributes.js';

/** The request and response that are being served, where there are any. */
export function currentExchange(): { request: HttpServletRequest | null; response: HttpServletResponse | null } {
  const current = RequestContextHolder.getRequestAttributes();
  return current instanceof ServletRequestAttributes
    ? { request: current.getRequest(), response: current.getResponse() }
    : { request: null, response: null };
}
