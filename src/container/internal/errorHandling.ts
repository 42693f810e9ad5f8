// What happens once the filters have unwound from an exception or a sendError.
import { causesOf } from '../../lang/internal/causesOf.js';
import { RequestScope } from '../../lang/internal/RequestScope.js';
import { DispatcherType } from '../../servlet/DispatcherType.js';
import { dispatchMark, takeLooseDispatches } from '../../servlet/internal/looseDispatches.js';
import { InvalidParameterException } from '../../servlet/InvalidParameterException.js';
import { RequestDispatcher } from '../../servlet/RequestDispatcher.js';
import { ServletException } from '../../servlet/ServletException.js';
import { UnavailableException } from '../../servlet/UnavailableException.js';
import { ClientAbortException } from '../connector/ConnectorExceptions.js';
import type { ContainerRequest } from './ContainerRequest.js';
import type { ContainerResponse } from './ContainerResponse.js';
import { REPORT_TYPE, errorReport } from './ErrorPages.js';
import { logger } from './logger.js';
import { Refusal } from './Refusal.js';
import type { WebApplication } from './WebApplication.js';

/** What a withheld response must not pass on to the 500 that replaces it. */
const WITHHELD_HEADERS = ['location', 'set-cookie', 'content-disposition', 'content-encoding', 'etag', 'last-modified'];

/** The part of a failure that is the client's doing, if there is one. */
function clientFaultIn(failure: unknown): { status: number; message: string } | null {
  for (const cause of causesOf(failure)) {
    if (cause instanceof Refusal) return cause;
    if (cause instanceof InvalidParameterException) return { status: cause.getErrorCode(), message: cause.message };
  }
  return null;
}

export function logFailure(request: ContainerRequest, failure: Error, clientGone: boolean): void {
  const subject = `${request.getMethod()} ${request.getRequestURI().split(';', 1)[0]}`;
  const fault = clientFaultIn(failure);
  if (fault) logger.info(`${subject} was refused with ${fault.status}. ${fault.message}`);
  else if (clientGone && causesOf(failure).some((cause) => cause instanceof ClientAbortException)) {
    logger.debug(`The client of ${subject} went away`);
  } else logger.error(`${subject} failed in servlet '${request.route.getServletName()}' or its filters`, failure);
}

/** Replaces the body, which has not begun, with an error page. `thrown` is null after a plain `sendError`. */
export async function answerError(
  application: WebApplication,
  request: ContainerRequest,
  response: ContainerResponse,
  thrown: Error | null,
): Promise<void> {
  if (response.body.hooks.failure) withhold(response);
  const fault = clientFaultIn(thrown);
  const status = thrown === null ? response.getStatus() : (fault?.status ?? statusOf(thrown));
  response.reopen(status);
  if (status === 408 || status === 413 || fault?.status === 503) response.closesConnection ||= request.body !== null;
  if (thrown instanceof UnavailableException) {
    if (thrown.getUnavailableSeconds() > 0) response.setIntHeader('Retry-After', thrown.getUnavailableSeconds());
  } else if (thrown) request.setAttribute(RequestDispatcher.ERROR_EXCEPTION, thrown);
  describeError(request, status, response.errorMessage ?? '');
  const page = pageForException(application, request) ?? application.errorPages.forStatus(status);
  if (page !== undefined && (await dispatchTo(page, application, request, response))) return;
  if (response.body.begun) response.body.breakOff();
  else writeReport(response, status, fault?.message);
}

export function withhold(response: ContainerResponse): void {
  for (const key of WITHHELD_HEADERS) response.headers.remove(key);
}

export function writeReport(response: ContainerResponse, status: number, detail?: string): void {
  response.reopen(status);
  if (status < 400) return;
  response.setContentType(REPORT_TYPE);
  response.getWriter().write(errorReport(status, detail));
}

function statusOf(thrown: Error): number {
  if (!(thrown instanceof UnavailableException)) return 500;
  return thrown.isPermanent() ? 404 : 503;
}

function describeError(request: ContainerRequest, status: number, message: string): void {
  request.setAttribute(RequestDispatcher.ERROR_STATUS_CODE, status);
  request.setAttribute(RequestDispatcher.ERROR_MESSAGE, message);
  request.setAttribute(RequestDispatcher.ERROR_METHOD, request.getMethod());
  request.setAttribute(RequestDispatcher.ERROR_REQUEST_URI, request.getRequestURI());
  request.setAttribute(RequestDispatcher.ERROR_QUERY_STRING, request.getQueryString());
  request.setAttribute(RequestDispatcher.ERROR_SERVLET_NAME, request.route.getServletName());
}

/** The page for the exception's class, or a ServletException's cause. The attributes then tell of that exception. */
function pageForException({ errorPages }: WebApplication, request: ContainerRequest): string | undefined {
  const exception = request.getAttribute(RequestDispatcher.ERROR_EXCEPTION);
  if (!(exception instanceof Error)) return undefined;
  const real = (exception instanceof ServletException && exception.getRootCause()) || exception;
  const page = errorPages.forException(exception) ?? errorPages.forException(real);
  if (page === undefined) return undefined;
  request.setAttribute(RequestDispatcher.ERROR_MESSAGE, exception.message);
  request.setAttribute(RequestDispatcher.ERROR_EXCEPTION, real);
  request.setAttribute(RequestDispatcher.ERROR_EXCEPTION_TYPE, real.constructor);
  return page;
}

async function dispatchTo(
  page: string,
  application: WebApplication,
  request: ContainerRequest,
  response: ContainerResponse,
): Promise<boolean> {
  const scope = RequestScope.current();
  if (scope) scope.stoppedBy = null;
  const mark = dispatchMark();
  try {
    const dispatcher = application.getRequestDispatcher(page);
    if (dispatcher === null) throw new ServletException('Its path lies outside the application');
    await dispatcher.handOver(DispatcherType.ERROR, request, response);
    await takeLooseDispatches(mark);
    return true;
  } catch (failure) {
    // Malformed parameters fail again for every filter that reads them, and have been logged.
    if (clientFaultIn(failure) === null) logger.error(`The error page ${page} failed`, failure);
    await response.body.hooks.pending;
    return false;
  }
}
