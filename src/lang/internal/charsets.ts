import type iconv from 'iconv-lite';
import { UnsupportedEncodingException } from '../Exceptions.js';
import { onFirstUse } from './onFirstUse.js';

const UTF_8 = /^utf-?8$/i;
const LATIN_1 = /^(iso[-_]?8859[-_]1|latin1)$/i;
// iconv-lite also knows these, which are not character sets.
const NOT_A_CHARSET = /^(hex|base64|binary|internal)$/;

const codecs = onFirstUse<typeof iconv>('iconv-lite');

export const isUtf8 = (charset: string): boolean => charset === 'UTF-8' || UTF_8.test(charset);

export function isSupportedCharset(charset: string): boolean {
  if (isUtf8(charset) || LATIN_1.test(charset)) return true;
  const bare = charset.toLowerCase().replace(/[^0-9a-z]/g, '');
  return /^[a-z0-9][\w.:+-]*$/i.test(charset) && !NOT_A_CHARSET.test(bare) && codecs().encodingExists(charset);
}

export function requireCharset(charset: string): iconv.Encoding {
  if (isSupportedCharset(charset)) return charset as iconv.Encoding;
  throw new UnsupportedEncodingException(`${JSON.stringify(charset.slice(0, 40))} is not a known character encoding`);
}

/** A character that the charset lacks becomes "?". */
export function encodeText(text: string, charset: string): Buffer {
  if (isUtf8(charset)) return Buffer.from(text);
  if (LATIN_1.test(charset)) return Buffer.from(text.replace(/[\u{100}-\u{10ffff}]/gu, '?'), 'latin1');
  return codecs().encode(text, requireCharset(charset));
}

/** Malformed input becomes U+FFFD. */
export function decodeText(bytes: Buffer, charset: string): string {
  if (isUtf8(charset)) return bytes.toString();
  return LATIN_1.test(charset) ? bytes.toString('latin1') : codecs().decode(bytes, requireCharset(charset));
}

/** Decodes text whose characters may be split between chunks. */
export function createDecoder(charset: string): { write(bytes: Buffer): string; end(): string | undefined } {
  return codecs().getDecoder(requireCharset(charset), { stripBOM: !isUtf8(charset) });
}
