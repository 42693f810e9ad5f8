import { hash, timingSafeEqual } from 'node:crypto';

/** UTF-8 as Java's `getBytes` writes it: half of a surrogate pair becomes "?". */
export function utf8Of(text: string): Buffer {
  return Buffer.from(text.replace(/\p{Surrogate}/gu, '?'));
}

/** Compares secrets in a time that does not depend on where they differ. */
export function sameSecret(left: Buffer | string, right: Buffer | string): boolean {
  // The one-shot hash, since this runs for each form and a profile shows Hash objects to be slow.
  const digest = (value: Buffer | string): Buffer =>
    Buffer.from(hash('sha256', typeof value === 'string' ? Buffer.from(value, 'utf16le') : value, 'hex'), 'latin1');
  return timingSafeEqual(digest(left), digest(right));
}

/** Null unless the whole text is hexadecimal; Buffer.from would stop at the first fault without a word. */
export function parseHex(text: string): Buffer | null {
  return text.length % 2 === 0 && /^[0-9a-f]*$/i.test(text) ? Buffer.from(text, 'hex') : null;
}

/** Null unless the whole text is standard base64, padded or not. */
export function parseBase64(text: string): Buffer | null {
  return /^[A-Za-z0-9+/]*={0,2}$/.test(text) ? decodeBase64(text) : null;
}

/** The same, for the alphabet with "-" and "_". */
export function parseUrlSafeBase64(text: string): Buffer | null {
  return /^[\w-]*={0,2}$/.test(text) ? decodeBase64(text) : null;
}

function decodeBase64(text: string): Buffer | null {
  const isWhole = text.endsWith('=') ? text.length % 4 === 0 : text.length % 4 !== 1;
  return isWhole ? Buffer.from(text, 'base64') : null;
}
