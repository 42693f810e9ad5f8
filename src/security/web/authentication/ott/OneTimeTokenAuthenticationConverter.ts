import { Implements } from '../../../../lang/Implements.js';
import { StringUtils } from '../../../../lang/StringUtils.js';
import { OneTimeTokenAuthenticationToken } from '../../../authentication/ott/OneTimeTokenAuthenticationToken.js';
import type { Authentication } from '../../../core/Authentication.js';
import { AuthenticationConverter } from '../AuthenticationConverter.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';

/** Reads the parameter `token`. */
@Implements(AuthenticationConverter)
export class OneTimeTokenAuthenticationConverter implements AuthenticationConverter {
  convert(request: HttpServletRequest): Authentication | null {
    const token = request.getParameter('token');
    return StringUtils.hasText(token) ? new OneTimeTokenAuthenticationToken(token) : null;
  }
}
