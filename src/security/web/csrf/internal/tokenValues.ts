import { randomBytes } from 'node:crypto';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { parseUrlSafeBase64 } from '../../../crypto/internal/bytes.js';
import type { CsrfToken } from '../CsrfToken.js';

/** The value in the token's header, or else in its parameter. */
export function sentTokenValue(request: HttpServletRequest, token: CsrfToken): string | null {
  return request.getHeader(token.getHeaderName()) ?? request.getParameter(token.getParameterName());
}

/** Random bytes, and then the token XORed with them, in padded URL-safe Base64. */
export function maskToken(token: string): string {
  const bytes = Buffer.from(token);
  return xorHalves(Buffer.concat([randomBytes(bytes.length), bytes]))
    .toString('base64')
    .replaceAll('+', '-')
    .replaceAll('/', '_');
}

/** Null unless the value has the form of `token`, masked. */
export function unmaskToken(masked: string | null, token: string): string | null {
  const size = Buffer.byteLength(token);
  const bytes = masked === null ? null : parseUrlSafeBase64(masked);
  return bytes?.length === size * 2 ? xorHalves(bytes).toString('utf8', size) : null;
}

/** XORs the first half into the second, in place. */
function xorHalves(bytes: Buffer): Buffer {
  const half = bytes.length / 2;
  for (let index = 0; index < half; index++) bytes[half + index] = (bytes[half + index] as number) ^ (bytes[index] as number);
  return bytes;
}
