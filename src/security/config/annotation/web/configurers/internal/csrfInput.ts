import { CsrfToken } from '../../../../../web/csrf/CsrfToken.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';

/** The hidden field that a generated form needs to pass CsrfFilter. */
export function csrfInput(request: HttpServletRequest): Map<string, string> {
  const token = request.getAttribute<CsrfToken>(CsrfToken.name);
  return new Map(token ? [[token.getParameterName(), token.getToken()]] : []);
}
