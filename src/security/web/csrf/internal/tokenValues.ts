import { randomBytes } from 'node:crypto';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { parseBase64 } from '../../../crypto/internal/bytes.js';
import type { CsrfToken } from '../CsrfToken.js';

/** The value in the token's header, or else in its parameter. */
export function sentTokenValue(request: HttpServletRequest, token: CsrfToken): string | null {
  return request.getHeader(token.getHeaderName()) ?? request.getParameter(token.getParameterName());
}

/** Random bytes, and then the token XORed with them, in padded URL-safe Base64. */
export function maskToken(token: string): string {
  const bytes = Buffer.from(token);
  const pad = randomBytes(bytes.length);
  return Buffer.concat([pad, xor(pad, bytes)])
    .toString('base64')
    .replaceAll('+', '-')
    .replaceAll('/', '_');
}

/** Null unless the value has the form of `token`, masked. */
export function unmaskToken(masked: string | null, token: string): string | null {
  const size = Buffer.byteLength(token);
  const bytes = masked === null ? null : parseUrlSafeBase64(masked);
  return bytes?.length === size * 2 ? xor(bytes.subarray(0, size), bytes.subarray(size)).toString() : null;
}

function xor(left: Buffer, right: Buffer): Buffer {
  const result = Buffer.allocUnsafe(left.length);
  for (let index = 0; index < left.length; index++) result[index] = (left[index] as number) ^ (right[index] as number);
  return result;
}

function parseUrlSafeBase64(text: string): Buffer | null {
  return /[+/]/.test(text) ? null : parseBase64(text.replaceAll('-', '+').replaceAll('_', '/'));
}
