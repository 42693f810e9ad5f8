// What both connectors check and clean on the wire, so that they agree.
import { equalsIgnoreAsciiCase } from '../../lang/internal/ascii.js';
import type { HeaderList } from './connector.js';

export const DEFAULT_MAX_HEADER_SIZE = 16 * 1024;

/** What `bodyLengthOf` gives besides a length. */
export const Framing = { NONE: -1, CHUNKED: -2, MALFORMED: -400, UNSUPPORTED: -501 } as const;

const LENGTH = /^\d{1,15}$/;
const UNSENDABLE = /[^\t\x20-\x7e\x80-\xff]/gu;

/** The declared length of a request's body. Anything that two parsers could read differently is refused (RFC 9112, 6.3). */
export function bodyLengthOf(headers: HeaderList): number {
  let length: number = Framing.NONE;
  for (let index = 0; index < headers.length; index += 2) {
    const name = headers[index];
    if (name !== 'content-length' && name !== 'transfer-encoding') continue;
    const value = headers[index + 1] as string;
    if (length !== Framing.NONE) return Framing.MALFORMED;
    if (name === 'transfer-encoding') length = equalsIgnoreAsciiCase(value, 'chunked') ? Framing.CHUNKED : Framing.UNSUPPORTED;
    else length = LENGTH.test(value) ? Number(value) : Framing.MALFORMED;
  }
  return length;
}

/** The container refuses line breaks with an exception. This is the last guard: controls become spaces, and non-Latin-1 "?". */
export function sendable(text: string): string {
  // By number: one literal beyond ASCII makes V8 keep the whole bundle's source at two bytes a character.
  return text.replace(UNSENDABLE, (character) => (character.charCodeAt(0) < 0x80 ? ' ' : '?'));
}

export function isConnectionClose(name: string, value: string): boolean {
  return equalsIgnoreAsciiCase(name, 'connection') && equalsIgnoreAsciiCase(value, 'close');
}
