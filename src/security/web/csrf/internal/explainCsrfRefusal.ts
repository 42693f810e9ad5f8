import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { sameSecret } from '../../../crypto/internal/bytes.js';
import type { CsrfToken } from '../CsrfToken.js';
import { sentTokenValue, unmaskToken } from './tokenValues.js';

/** Which of the usual mistakes a refused request made, and the remedy. It shows no token. */
export function explainCsrfRefusal(request: HttpServletRequest, expected: CsrfToken, noneStored: boolean): string {
  const sent = sentTokenValue(request, expected);
  if (!sent) {
    return `It carries no CSRF token. Send one in the header ${expected.getHeaderName()} or the parameter ${expected.getParameterName()}.`;
  }
  if (noneStored) {
    return 'No CSRF token is stored for this client. Its session has ended or its cookies were not sent: fetch a new token.';
  }
  if (sameSecret(expected.getToken(), sent)) {
    return 'It carries the raw CSRF token where a masked one is expected. If a script reads the token from the cookie, use csrf.spa().';
  }
  if (sameSecret(expected.getToken(), unmaskToken(sent, expected.getToken()) ?? '')) {
    return 'It carries a masked CSRF token where the raw one is expected. With csrf.spa(), the header takes the value of the cookie.';
  }
  return 'Its CSRF token is not the current one. The token changes at each login and logout: fetch it again.';
}
