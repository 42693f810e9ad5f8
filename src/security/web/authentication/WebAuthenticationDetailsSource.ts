import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { AuthenticationDetailsSource } from '../../authentication/AuthenticationDetailsSource.js';
import { WebAuthenticationDetails } from './WebAuthenticationDetails.js';

/** Gives each login its WebAuthenticationDetails. */
@Implements(AuthenticationDetailsSource)
export class WebAuthenticationDetailsSource implements AuthenticationDetailsSource<HttpServletRequest, WebAuthenticationDetails> {
  buildDetails(context: HttpServletRequest): WebAuthenticationDetails {
    return new WebAuthenticationDetails(context);
  }
}
