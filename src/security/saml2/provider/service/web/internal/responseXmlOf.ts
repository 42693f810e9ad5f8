import type * as Zlib from 'node:zlib';
import { onFirstUse } from '../../../../../../lang/internal/onFirstUse.js';
import { parseBase64 } from '../../../../../crypto/internal/bytes.js';
import { Saml2ErrorCodes } from '../../../../core/Saml2ErrorCodes.js';
import { Saml2ParameterNames } from '../../../../core/Saml2ParameterNames.js';
import { refusal, refuseUnless } from '../../../../internal/refusal.js';
import { MAX_RESPONSE_BYTES } from '../../authentication/internal/responseChecks.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';

const zlib = onFirstUse<typeof Zlib>('node:zlib');

/** The decoded parameter `SAMLResponse`, which is also deflated in a GET. */
export function responseXmlOf(request: HttpServletRequest): string | null {
  const encoded = request.getParameter(Saml2ParameterNames.SAML_RESPONSE);
  if (encoded === null) return null;
  const bytes = parseBase64(encoded.replace(/[\t\n\r ]/g, ''));
  refuseUnless(bytes !== null, Saml2ErrorCodes.INVALID_RESPONSE, 'The parameter SAMLResponse is not base64');
  try {
    const xml = request.getMethod() === 'GET' ? zlib().inflateRawSync(bytes, { maxOutputLength: MAX_RESPONSE_BYTES }) : bytes;
    return new TextDecoder().decode(xml);
  } catch {
    throw refusal(
      Saml2ErrorCodes.INVALID_RESPONSE,
      `The parameter SAMLResponse does not inflate to at most ${MAX_RESPONSE_BYTES} bytes`,
    );
  }
}
