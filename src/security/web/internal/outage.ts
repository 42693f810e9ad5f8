import type { Awaitable } from '../../../lang/Awaitable.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { AccessDeniedException } from '../../access/AccessDeniedException.js';
import { InternalAuthenticationServiceException } from '../../authentication/AuthenticationExceptions.js';
import { AuthenticationException } from '../../core/AuthenticationException.js';
import { describeRequest } from './describeRequest.js';
import { sendText } from './sendProblem.js';

const logger = LogFactory.getLog('vernal.security.web.authentication');

/** Whether credentials could not be checked at all, as when the user store is down. */
export const isOutage = (failure: unknown): boolean => failure instanceof InternalAuthenticationServiceException;

export function logOutage(request: HttpServletRequest, failure: unknown): void {
  logger.error(`The credentials of ${describeRequest(request)} could not be checked`, failure);
}

/** Answers 500 without an error page: that dispatch is usually denied, which would ask for the password again. */
export function answerOutage(response: HttpServletResponse): void {
  if (response.isCommitted()) return;
  const text = 'Signing in is not possible at the moment. Please try again later.\n';
  sendText(response, HttpServletResponse.SC_INTERNAL_SERVER_ERROR, 'text/plain;charset=UTF-8', text);
}

/** Logs the failure and answers 500. */
export function reportOutage(request: HttpServletRequest, response: HttpServletResponse, failure: unknown): void {
  logOutage(request, failure);
  answerOutage(response);
}

/** For a step that reaches a user store with no provider to do this: a failure that is no verdict on the user is an outage. */
export async function markingOutages<T>(step: () => Awaitable<T>): Promise<T> {
  try {
    return await step();
  } catch (failure) {
    if (failure instanceof AuthenticationException || failure instanceof AccessDeniedException) throw failure;
    throw new InternalAuthenticationServiceException('The user could not be looked up', failure);
  }
}
