import { Implements } from '../../../../../lang/Implements.js';
import { requireSync } from '../../../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../servlet/http/HttpServletResponse.js';
import { RequestDispatcher } from '../../../../../servlet/RequestDispatcher.js';
import { AuthenticationServiceException } from '../../../../authentication/AuthenticationExceptions.js';
import type { AuthenticationException } from '../../../../core/AuthenticationException.js';
import { AuthenticationEntryPoint } from '../../../../web/AuthenticationEntryPoint.js';
import { answerOutage } from '../../../../web/internal/outage.js';
import { required } from '../../../../web/internal/required.js';
import { OAuth2AuthenticationException } from '../../../core/OAuth2AuthenticationException.js';
import { JwtDecoderInitializationException } from '../../../jwt/JwtExceptions.js';
import { BearerTokenError } from '../BearerTokenError.js';
import { METADATA_PATH, originOfRequest, parametersOfError, sendChallenge } from '../internal/challenges.js';

/** Answers with a bearer challenge (RFC 6750): 401, or the status of a BearerTokenError. */
@Implements(AuthenticationEntryPoint)
export class BearerTokenAuthenticationEntryPoint implements AuthenticationEntryPoint {
  #realmName: string | null = null;
  #metadataUrlOf = (request: HttpServletRequest): string => originOfRequest(request) + request.getContextPath() + METADATA_PATH;

  commence(request: HttpServletRequest, response: HttpServletResponse, exception: AuthenticationException): void {
    if (followsOutage(request)) return answerOutage(response);
    const error = exception instanceof OAuth2AuthenticationException ? exception.getError() : null;
    const bearerError = error instanceof BearerTokenError ? error : null;
    sendChallenge(response, bearerError?.getHttpStatus().value() ?? 401, 'Bearer', {
      realm: this.#realmName,
      ...parametersOfError(error),
      scope: bearerError?.getScope(),
      resource_metadata: requireSync(this.#metadataUrlOf(request), this, 'resourceMetadataParameterResolver'),
    });
  }

  /** By default the challenge names none. */
  setRealmName(realmName: string | null): void {
    this.#realmName = realmName;
  }

  /** Gives the challenge's `resource_metadata`, which by default is this server's well-known address. */
  setResourceMetadataParameterResolver(resolver: (request: HttpServletRequest) => string): void {
    this.#metadataUrlOf = required(resolver, 'resolver');
  }
}

/** Where the error page needs a login too, a 401 would hide the outage and make the client give up a good token. */
function followsOutage(request: HttpServletRequest): boolean {
  const failure = request.getAttribute(RequestDispatcher.ERROR_EXCEPTION);
  return failure instanceof AuthenticationServiceException || failure instanceof JwtDecoderInitializationException;
}
