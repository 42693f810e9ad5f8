import { isUtf8 as isWellFormed } from 'node:buffer';
import { decodeText, isUtf8 } from '../../lang/internal/charsets.js';
import { InvalidParameterException } from '../../servlet/InvalidParameterException.js';

const ENCODED = /[%+\x80-\uffff]/;
/** A slice keeps its whole string in memory. So the pieces of a longer text are copied: one may outlive the request. */
const LONGEST_SHARED = 512;

/** Gathers a request's parameters, up to a count. */
export class Parameters {
  readonly values = new Map<string, string[]>();
  readonly #limit: number;
  #count = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  add(name: string, value: string): void {
    if (++this.#count > this.#limit) {
      throw new InvalidParameterException(`The request has more than ${this.#limit} parameters (maxParameterCount)`);
    }
    const values = this.values.get(name);
    if (values) values.push(value);
    else this.values.set(name, [value]);
  }

  /** Adds those of a query or a form, given with one character for each byte. */
  addEncoded(text: string, charset: string): this {
    const decoded = text.length > LONGEST_SHARED ? decodeCopy : decode;
    for (let start = 0, end: number; start < text.length; start = end + 1) {
      end = text.indexOf('&', start);
      if (end < 0) end = text.length;
      if (end === start) continue;
      const pair = text.slice(start, end);
      const equals = pair.indexOf('=');
      if (equals === 0) throw new InvalidParameterException('A parameter has no name');
      if (equals < 0) this.add(decoded(pair, charset), '');
      else this.add(decoded(pair.slice(0, equals), charset), decoded(pair.slice(equals + 1), charset));
    }
    return this;
  }
}

function decodeCopy(text: string, charset: string): string {
  return ENCODED.test(text) ? decode(text, charset) : Buffer.from(text, 'latin1').toString('latin1');
}

function decode(text: string, charset: string): string {
  if (!ENCODED.test(text)) return text;
  const bytes = Buffer.allocUnsafe(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x25) bytes[length++] = hexDigit(text, ++at) * 16 + hexDigit(text, ++at);
    else bytes[length++] = code === 0x2b ? 0x20 : code;
  }
  const decoded = bytes.subarray(0, length);
  if (isUtf8(charset) && !isWellFormed(decoded)) throw new InvalidParameterException('A parameter is not well-formed UTF-8');
  return decodeText(decoded, charset);
}

function hexDigit(text: string, at: number): number {
  const digit = parseInt(text.charAt(at), 16);
  if (Number.isNaN(digit)) throw new InvalidParameterException('A parameter has a "%" that two hex digits do not follow');
  return digit;
}
