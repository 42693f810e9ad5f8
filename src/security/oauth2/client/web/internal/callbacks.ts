import { StringUtils } from '../../../../../lang/StringUtils.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import { RefusalLine } from '../../../../diagnostics/internal/RefusalLine.js';
import { OAuth2AuthorizationExchange } from '../../../core/endpoint/OAuth2AuthorizationExchange.js';
import type { OAuth2AuthorizationRequest } from '../../../core/endpoint/OAuth2AuthorizationRequest.js';
import { OAuth2AuthorizationResponse } from '../../../core/endpoint/OAuth2AuthorizationResponse.js';
import { OAuth2ParameterNames } from '../../../core/endpoint/OAuth2ParameterNames.js';
import type { OAuth2Error } from '../../../core/OAuth2Error.js';
import type { ExchangeToken } from '../../authentication/internal/ExchangeToken.js';
import { loginFailure } from '../../internal/failures.js';
import { urlWithoutQuery } from '../../internal/uriTemplates.js';
import type { ClientRegistration } from '../../registration/ClientRegistration.js';
import type { ClientRegistrationRepository } from '../../registration/ClientRegistrationRepository.js';

const has = (request: HttpServletRequest, name: string): boolean => StringUtils.hasText(request.getParameter(name));

export const isAuthorizationResponse = (request: HttpServletRequest): boolean =>
  has(request, 'state') && (has(request, 'code') || has(request, 'error'));

/** Pairs the answer that the browser brought with the request that was kept. A code wins over an error. */
export function exchangeFrom(request: HttpServletRequest, sent: OAuth2AuthorizationRequest): OAuth2AuthorizationExchange {
  const builder = has(request, 'code')
    ? OAuth2AuthorizationResponse.success(request.getParameter('code') ?? '')
    : OAuth2AuthorizationResponse.error(request.getParameter('error') ?? '')
        .errorDescription(request.getParameter('error_description'))
        .errorUri(request.getParameter('error_uri'));
  return new OAuth2AuthorizationExchange(
    sent,
    builder.redirectUri(urlWithoutQuery(request)).state(request.getParameter('state')).build(),
  );
}

export async function registrationFor(
  sent: OAuth2AuthorizationRequest,
  registrations: ClientRegistrationRepository,
): Promise<ClientRegistration> {
  const id = sent.getAttribute<string>(OAuth2ParameterNames.REGISTRATION_ID);
  const registration = id === null ? null : await registrations.findByRegistrationId(id);
  if (!registration)
    throw loginFailure('client_registration_not_found', `There is no client registration with the id ${JSON.stringify(id)}`);
  return registration;
}

/** A code that could not be used points to a fault of the provider or of the settings. An error that the browser brought does not. */
export function noteRefusal(request: HttpServletRequest, filter: object, attempt: ExchangeToken, error: OAuth2Error): void {
  const id = attempt.getClientRegistration().getRegistrationId();
  const level = attempt.getAuthorizationExchange().getAuthorizationResponse().statusOk() ? 'warn' : 'info';
  RefusalLine.note(request, filter, () => ({
    cause: `oauth2 ${id} ${level}`,
    level,
    text: `The authorization at "${id}" failed: ${error.toString()}`,
  }));
}
