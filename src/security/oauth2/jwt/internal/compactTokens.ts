import { BoundedMemo } from '../../../../web/internal/BoundedMemo.js';
import { type Claims, claimToInstant, claimToTexts, sealClaims } from '../../core/internal/claimValues.js';
import { parseJsonObject } from '../../core/internal/parseJsonObject.js';
import { BadJwtException } from '../JwtExceptions.js';

/** A signed token, split but not verified. */
export interface CompactToken {
  readonly headers: Claims;
  readonly algorithm: string;
  readonly payload: string;
  readonly signed: string;
  readonly signature: string;
}

const COMPACT = /^[\w-]+\.[\w-]+\.[\w-]*$/;

const decodePart = (part: string): Record<string, unknown> | null => parseJsonObject(Buffer.from(part, 'base64url').toString());
const isTextOrMissing = (value: unknown): boolean => value == null || typeof value === 'string';
const isTimeOrMissing = (value: unknown): boolean => value == null || typeof value === 'number';

// An issuer's tokens share a few headers, so each is parsed once. Signatures and claims are checked every time.
const parsedHeaders = new BoundedMemo((part): Claims => {
  const headers = decodePart(part);
  if (typeof headers?.alg !== 'string' || ![headers.kid, headers.typ, headers.cty].every(isTextOrMissing)) {
    throw new BadJwtException('The header of the token is malformed');
  }
  if (headers.b64 === false || (headers.crit != null && claimToTexts(headers.crit).length > 0)) {
    throw new BadJwtException('The token has a critical header that this server does not support');
  }
  return sealClaims(headers);
});

export function splitToken(token: string): CompactToken {
  if (typeof token !== 'string' || !COMPACT.test(token))
    throw new BadJwtException('The token is not a signed JWT of three parts');
  const first = token.indexOf('.');
  const last = token.indexOf('.', first + 1);
  const headers = parsedHeaders.get(token.slice(0, first));
  const algorithm = headers.get('alg') as string;
  if (algorithm === 'none' || last === token.length - 1) throw new BadJwtException('The token is not signed');
  return {
    headers,
    algorithm,
    payload: token.slice(first + 1, last),
    signed: token.slice(0, last),
    signature: token.slice(last + 1),
  };
}

/** The claims, with times as Dates and `aud` as a list. A registered claim of the wrong type makes the token bad. */
export function claimsOfToken(token: CompactToken): Map<string, unknown> {
  const json = decodePart(token.payload);
  if (json === null || !hasRegisteredTypes(json)) throw new BadJwtException('The claims of the token are malformed');
  const claims = new Map<string, unknown>();
  for (const name of Object.keys(json)) claims.set(name, json[name] === null ? null : typedClaim(name, json[name]));
  return claims;
}

function typedClaim(name: string, value: unknown): unknown {
  if (name === 'exp' || name === 'iat' || name === 'nbf') return claimToInstant(value);
  return name === 'aud' ? claimToTexts(value) : value;
}

function hasRegisteredTypes({ iss, sub, aud, jti, exp, nbf, iat }: Record<string, unknown>): boolean {
  return (
    isTextOrMissing(iss) &&
    isTextOrMissing(jti) &&
    (isTextOrMissing(sub) || Number.isSafeInteger(sub)) &&
    (Array.isArray(aud) ? aud.every(isTextOrMissing) : isTextOrMissing(aud)) &&
    isTimeOrMissing(exp) &&
    isTimeOrMissing(nbf) &&
    isTimeOrMissing(iat)
  );
}
