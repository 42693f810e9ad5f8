import { createHash } from 'node:crypto';
import { sameSecret } from '../../../../crypto/internal/bytes.js';

// A token that replaces another ends in a digest of it. So any process can recognise the one before, from Spring's four columns.

/** A token of 32 random bytes still fits the column's 64 characters. */
const DIGEST_BYTES = 12;

const markOf = (previous: string): string =>
  `.1${createHash('sha256').update(previous).digest().toString('base64url', 0, DIGEST_BYTES)}`;

export const successorOf = (previous: string, fresh: string): string => fresh + markOf(previous);

/** Whether the token replaced any other. */
export const isSuccessor = (token: string): boolean => /\.1[\w-]{16}$/.test(token);

/** Whether the token replaced exactly this one. */
export function succeeds(token: string, previous: string): boolean {
  const mark = markOf(previous);
  return sameSecret(token.slice(-mark.length), mark);
}
