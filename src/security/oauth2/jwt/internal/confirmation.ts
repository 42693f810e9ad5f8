import { type X509Certificate, createHash } from 'node:crypto';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { type Claims, claimToMap, isJsonObject } from '../../core/internal/claimValues.js';
import { currentExchange } from '../../core/internal/currentExchange.js';

const UNPROVABLE: Claims = new Map([['x5t#S256', '']]);

/** What a token's `cnf` claim binds it to, or null. One that cannot be read binds it to a certificate that nobody has. */
export function confirmationIn(claims: Claims): Claims | null {
  const value = claims.get('cnf');
  if (value == null) return null;
  return value instanceof Map || isJsonObject(value) ? claimToMap(value) : UNPROVABLE;
}

export const sha256Url = (data: string | Buffer): string => createHash('sha256').update(data).digest('base64url');

/** The SHA-256 thumbprint of a key (RFC 7638), or null if it is no key. */
export async function thumbprintOfJwk(jwk: unknown): Promise<string | null> {
  const { calculateJwkThumbprint } = await import('jose/jwk/thumbprint');
  const members = jwk instanceof Map ? Object.fromEntries(jwk as Claims) : jwk;
  return isJsonObject(members) ? calculateJwkThumbprint(members).catch(() => null) : null;
}

export const UNPROVEN_CERTIFICATE = 'The token is bound to a client certificate that this request did not present';

/** Whether a token needs no client certificate, or the request came with the one that it names (RFC 8705). */
export function provesCertificate(confirmation: Claims | null, request?: HttpServletRequest): boolean {
  const expected = confirmation?.get('x5t#S256');
  if (expected == null) return true;
  const chain = (request ?? currentExchange().request)?.getAttribute<X509Certificate[]>(
    'jakarta.servlet.request.X509Certificate',
  );
  return chain?.[0] !== undefined && sha256Url(chain[0].raw) === expected;
}
