import { LogFactory } from '../../../lang/LogFactory.js';
import { causesOf } from '../../../lang/internal/causesOf.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { ErrorResponse } from '../../ErrorResponse.js';
import { MethodArgumentTypeMismatchException } from '../../bind/BindingExceptions.js';
import { STATUSES } from '../../bind/annotation/internal/marks.js';
import type { HttpHeaders } from '../../http/HttpHeaders.js';
import { HttpMessageNotReadableException, HttpMessageNotWritableException } from '../../http/converter/HttpMessageExceptions.js';
import { HandlerMethod } from '../../method/HandlerMethod.js';
import { ResponseStatusException } from '../../server/ResponseStatusException.js';
import { HandlerExceptionResolver } from '../HandlerExceptionResolver.js';
import { ModelAndView } from '../ModelAndView.js';

const logger = LogFactory.getLog('vernal.web.mvc.DefaultHandlerExceptionResolver');

function send(response: HttpServletResponse, status: number, message: string | null, headers?: HttpHeaders): ModelAndView {
  if (!response.isCommitted()) {
    headers?.forEach((name, values) => values.forEach((value) => response.addHeader(name, value)));
    response.sendError(status, message);
  }
  return new ModelAndView();
}

/** For a ResponseStatusException or a class with `@ResponseStatus`, also as a cause. */
export const statusResolver = HandlerExceptionResolver.of((_request, response, _handler, exception) => {
  for (const failure of causesOf(exception)) {
    if (failure instanceof ResponseStatusException)
      return send(response, failure.getStatusCode().value(), failure.getReason(), failure.getHeaders());
    const stated = STATUSES.onClass(failure.constructor);
    if (stated) return send(response, stated.code.value(), stated.reason || null);
  }
  return null;
});

/** For MVC's own exceptions. */
export const defaultResolver = HandlerExceptionResolver.of((_request, response, handler, exception) => {
  const refused =
    exception instanceof MethodArgumentTypeMismatchException || exception instanceof HttpMessageNotReadableException;
  const known = exception instanceof ErrorResponse ? exception : null;
  if (!known && !refused && !(exception instanceof HttpMessageNotWritableException)) return null;
  const status = known?.getStatusCode().value() ?? (refused ? 400 : 500);
  const line = (): string =>
    `Answering ${status}${handler instanceof HandlerMethod ? ` for ${handler.toString()}` : ''}: ${exception.message}`;
  if (status === 404) logger.debug(line);
  else logger.warn(line);
  return send(response, status, known?.getBody().getDetail() ?? null, known?.getHeaders?.());
});

/** Asks each in turn, until one answers. */
export async function resolveWith(
  resolvers: readonly HandlerExceptionResolver[],
  request: HttpServletRequest,
  response: HttpServletResponse,
  handler: object | null,
  exception: Error,
): Promise<ModelAndView | null> {
  for (const resolver of resolvers) {
    const resolved = await resolver.resolveException(request, response, handler, exception);
    if (resolved) return resolved;
  }
  return null;
}
