import { IllegalStateException } from '../../../lang/Exceptions.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { RequestDispatcher } from '../../../servlet/RequestDispatcher.js';
import { HttpStatusCode } from '../../../web/http/HttpStatusCode.js';
import { ProblemDetail } from '../../../web/http/ProblemDetail.js';

export type ProblemCustomizer = (problem: ProblemDetail, request: HttpServletRequest) => void;

/** The request attribute that holds the chain's ProblemCustomizer. */
export const PROBLEM_CUSTOMIZER = 'vernal.security.web.PROBLEM_CUSTOMIZER';

/** Whether the client asks for a page, as a browser that navigates does. */
export function wantsPage(request: HttpServletRequest): boolean {
  return request.getHeader('Accept')?.toLowerCase().includes('text/html') ?? false;
}

/** Answers with an RFC 9457 body and keeps the headers. It uses no error page, whose dispatch is usually denied. */
export function sendProblem(request: HttpServletRequest, response: HttpServletResponse, status: number, detail: string): void {
  const problem = ProblemDetail.forStatusAndDetail(HttpStatusCode.valueOf(status), detail);
  problem.setInstance(request.getAttribute<string>(RequestDispatcher.ERROR_REQUEST_URI) ?? request.getRequestURI());
  const customizer = request.getAttribute<ProblemCustomizer>(PROBLEM_CUSTOMIZER);
  if (customizer) requireSync(customizer(problem, request), problem, 'problemCustomizer');
  sendText(response, status, 'application/problem+json', asciiJson(problem));
}

/** JSON that reads the same in whatever charset the response has been given. */
export function asciiJson(value: object): string {
  return JSON.stringify(value).replace(/[\u007f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Makes this ASCII text the whole body. */
export function sendText(response: HttpServletResponse, status: number, type: string, text: string): void {
  response.resetBuffer();
  response.setStatus(status);
  response.setContentType(type);
  response.setContentLength(text.length);
  try {
    response.getOutputStream().print(text);
  } catch (failure) {
    // A servlet may have taken the writer.
    if (!(failure instanceof IllegalStateException)) throw failure;
    response.getWriter().write(text);
  }
}
