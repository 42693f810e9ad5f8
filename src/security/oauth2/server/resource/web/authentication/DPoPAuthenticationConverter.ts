import { Implements } from '../../../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';
import type { Authentication } from '../../../../../core/Authentication.js';
import { AuthenticationConverter } from '../../../../../web/authentication/AuthenticationConverter.js';
import { OAuth2AuthenticationException } from '../../../../core/OAuth2AuthenticationException.js';
import { OAuth2Error } from '../../../../core/OAuth2Error.js';
import { OAuth2ErrorCodes } from '../../../../core/OAuth2ErrorCodes.js';
import { DPoPAuthenticationToken } from '../../authentication/DPoPAuthenticationToken.js';

const CREDENTIALS = /^dpop [\w.~+/-]+=*$/i;

const malformed = (code: string, description: string): Error =>
  new OAuth2AuthenticationException(new OAuth2Error(code, description));

/** Reads `Authorization: DPoP ...` and the one proof in the `DPoP` header. */
@Implements(AuthenticationConverter)
export class DPoPAuthenticationConverter implements AuthenticationConverter {
  convert(request: HttpServletRequest): Authentication | null {
    const [header, ...more] = request.getHeaders('Authorization');
    if (more.length > 0) throw malformed(OAuth2ErrorCodes.INVALID_REQUEST, 'The request has more than one Authorization header');
    if (header === undefined || !/^dpop/i.test(header)) return null;
    if (!CREDENTIALS.test(header))
      throw malformed(OAuth2ErrorCodes.INVALID_TOKEN, 'The header must be the word DPoP, one space and a token');
    const [proof, ...others] = request.getHeaders('DPoP');
    if (!proof?.trim() || others.length > 0)
      throw malformed(OAuth2ErrorCodes.INVALID_REQUEST, 'The request needs exactly one DPoP header');
    return new DPoPAuthenticationToken(header.slice('dpop '.length), proof, request.getMethod(), request.getRequestURL());
  }
}
