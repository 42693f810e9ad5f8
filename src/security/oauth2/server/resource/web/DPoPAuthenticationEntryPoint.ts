import { Implements } from '../../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../servlet/http/HttpServletResponse.js';
import type { AuthenticationException } from '../../../../core/AuthenticationException.js';
import { AuthenticationEntryPoint } from '../../../../web/AuthenticationEntryPoint.js';
import { OAuth2AuthenticationException } from '../../../core/OAuth2AuthenticationException.js';
import { parametersOfError, sendChallenge } from '../internal/challenges.js';

/** Answers 401 with a DPoP challenge (RFC 9449). */
@Implements(AuthenticationEntryPoint)
export class DPoPAuthenticationEntryPoint implements AuthenticationEntryPoint {
  commence(_request: HttpServletRequest, response: HttpServletResponse, exception: AuthenticationException): void {
    sendChallenge(response, 401, 'DPoP', {
      ...parametersOfError(exception instanceof OAuth2AuthenticationException ? exception.getError() : null),
      algs: 'RS256 RS384 RS512 PS256 PS384 PS512 ES256 ES384 ES512',
    });
  }
}
