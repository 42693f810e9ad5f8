import type { Awaitable } from '../../../lang/Awaitable.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { ServletException } from '../../../servlet/ServletException.js';
import { describeUrl } from './describeRequest.js';

/** Forwards to a path within the application. */
export function forwardTo(path: string, request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
  const dispatcher = request.getRequestDispatcher(path);
  if (dispatcher === null) throw new ServletException(`Cannot forward to ${describeUrl(path)}, which is outside the application`);
  return dispatcher.forward(request, response);
}
