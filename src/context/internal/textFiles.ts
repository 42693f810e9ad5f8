import { isUtf8 as isValidUtf8 } from 'node:buffer';
import { IOException } from '../../lang/Exceptions.js';
import { LogFactory } from '../../lang/LogFactory.js';
import { decodeText, isSupportedCharset, isUtf8 } from '../../lang/internal/charsets.js';
import type { Resource } from '../core/io/Resource.js';

export const NO_BREAK_SPACE = 'a no-break space stands where an ordinary space belongs. Type it again.';

export interface TextOptions {
  /** The charset of a file that has no byte-order mark; UTF-8 by default. */
  readonly charset?: string | null | undefined;
  /** The charset of a file that turns out not to be UTF-8. Without one, that is an error. */
  readonly fallback?: string;
  /** Finds the charset that the file itself declares, in its first bytes read as ISO-8859-1. */
  readonly declared?: (head: string) => string | undefined;
  readonly maxBytes?: number;
}

const MAX_BYTES = 8 * 1024 * 1024;
const MARKS = [
  ['efbbbf', 'UTF-8'],
  ['fffe0000', 'UTF-32LE'],
  ['0000feff', 'UTF-32BE'],
  ['fffe', 'UTF-16LE'],
  ['feff', 'UTF-16BE'],
] as const;

/** Reads a text file as people save them. Every reader of configuration goes through here. */
export function readText(resource: Resource, options: TextOptions = {}): string {
  const limit = options.maxBytes ?? MAX_BYTES;
  const name = resource.getDescription();
  if (resource.contentLength() > limit) throw new IOException(`${name} is larger than the limit of ${limit} bytes`);
  const text = decodeFile(resource.getContentAsByteArray(), name, options);
  if (text.includes('\0')) throw fileFault(name, lineAt(text, text.indexOf('\0')), 'this is not a text file. Save it as UTF-8.');
  return text;
}

export function decodeFile(bytes: Buffer, name: string, { charset, fallback, declared }: TextOptions = {}): string {
  const mark = MARKS.find(([hex]) => bytes.toString('hex', 0, 4).startsWith(hex));
  const body = bytes.subarray(mark ? mark[0].length / 2 : 0);
  const stated = mark?.[1] ?? charset ?? unmarkedUtf16(body) ?? declared?.(body.toString('latin1', 0, 1024));
  if (stated && !isSupportedCharset(stated))
    throw fileFault(name, 1, `${JSON.stringify(stated.slice(0, 40))} is not a known character encoding`);
  if (stated && !isUtf8(stated)) return decodeText(body, stated);
  if (isValidUtf8(body)) return body.toString();
  const lines = body.toString('latin1').split(/\r\n?|\n/);
  const line = lines.findIndex((each) => !isValidUtf8(Buffer.from(each, 'latin1'))) + 1;
  // Accented letters in UTF-8 beside the fault show a damaged file, which the fallback would garble.
  if (!fallback || stated || /\xc3[\x80-\xbf]/.test(body.toString('latin1'))) {
    throw fileFault(name, line, 'this is not valid UTF-8. Save the file as UTF-8.');
  }
  LogFactory.getLog('vernal.context.core.io').warn(
    `${name}, line ${line}: this is not UTF-8, so the file is read as ${fallback}. If it is in another code page, save it as UTF-8.`,
  );
  return decodeText(body, fallback);
}

function unmarkedUtf16(bytes: Buffer): string | undefined {
  if (bytes.length < 2 || bytes.length % 2 !== 0 || (bytes[0] === 0) === (bytes[1] === 0)) return undefined;
  return bytes[0] === 0 ? 'UTF-16BE' : 'UTF-16LE';
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

export function fileFault(name: string, line: number, cause: string): Error {
  return new IOException(`${name}, line ${line}: ${cause}`);
}
