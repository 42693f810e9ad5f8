import { isUtf8 as isValidUtf8 } from 'node:buffer';
import { decodeText, isUtf8 } from '../../../../lang/internal/charsets.js';
import { InputStream } from '../../../../lang/io/InputStream.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { HttpMediaTypeNotSupportedException } from '../../../HttpRequestExceptions.js';
import type { BoundType } from '../../../bind/annotation/BindingAnnotations.js';
import { readJson } from '../../../bind/internal/readJson.js';
import { HttpStatus } from '../../../http/HttpStatus.js';
import { MediaType } from '../../../http/MediaType.js';
import { HttpMessageNotReadableException } from '../../../http/converter/HttpMessageExceptions.js';
import { ResponseStatusException } from '../../../server/ResponseStatusException.js';
import type { BindingSettings } from './Call.js';
import { contentTypeOf } from './conditions.js';

/** A request's body, or one of its parts. */
export interface Message {
  readonly contentType: string | null;
  /** -1 when it is not known. */
  readonly length: number;
  readonly method: string;
  open(): InputStream;
}

export const JSON_TYPES: readonly MediaType[] = [MediaType.APPLICATION_JSON, new MediaType('application', '*+json')];

export const TEXT_TYPES: readonly MediaType[] = [MediaType.TEXT_PLAIN, ...JSON_TYPES, MediaType.ALL];

export function messageOf(request: HttpServletRequest): Message {
  const contentType = request.getContentType();
  const method = request.getMethod();
  const isForm = method === 'POST' && MediaType.APPLICATION_FORM_URLENCODED.includes(contentTypeOf(contentType));
  // A filter that asked for a parameter has consumed a posted form, so it is put together again.
  const rebuilt = (): InputStream => {
    const pairs = [...request.getParameterMap()].flatMap(([name, values]) =>
      values.map((value): [string, string] => [name, value]),
    );
    return InputStream.from(Buffer.from(new URLSearchParams(pairs).toString()));
  };
  const open = isForm && request.getQueryString() === null ? rebuilt : (): InputStream => request.getInputStream();
  return { contentType, method, length: request.getContentLengthLong(), open };
}

/** The content as `type`, or null when there is none. */
export async function readBody(message: Message, type: BoundType, settings: BindingSettings): Promise<unknown> {
  const contentType = contentTypeOf(message.contentType);
  if (!contentType)
    throw new HttpMediaTypeNotSupportedException(
      'The Content-Type is not a media type, or its charset is unknown',
      type === String ? TEXT_TYPES : JSON_TYPES,
    );
  const verbatim = type === String || type === Buffer;
  if (!verbatim && !JSON_TYPES.some((json) => json.includes(contentType))) {
    const expected =
      ['POST', 'PUT', 'PATCH'].includes(message.method) && (message.contentType || (await message.open().read()) >= 0);
    if (expected) throw new HttpMediaTypeNotSupportedException(contentType, JSON_TYPES, message.method);
    return null;
  }
  const bytes = await bytesOf(message, settings.maxBodySize);
  if (bytes.length === 0) return null;
  if (type === Buffer) return bytes;
  const charset = contentType.getCharset();
  return verbatim ? decodeText(bytes, charset ?? 'UTF-8') : readJson(jsonText(bytes, charset), type, settings.maxJsonDepth);
}

async function bytesOf(message: Message, limit: number): Promise<Buffer> {
  const bytes = message.length > limit ? null : await message.open().readNBytes(limit + 1);
  if (bytes && bytes.length <= limit) return bytes;
  throw new ResponseStatusException(
    HttpStatus.CONTENT_TOO_LARGE,
    `The body is larger than ${limit} bytes, which is vernal.mvc.max-body-size`,
  );
}

/** JSON starts with ASCII, so a byte-order mark or a zero byte gives UTF-16 away. */
function jsonText(bytes: Buffer, declared: string | null): string {
  const [first, second] = bytes;
  const detected = first === 0 || first === 0xfe ? 'UTF-16BE' : second === 0 || first === 0xff ? 'UTF-16LE' : 'UTF-8';
  const charset = declared === null || isUtf8(declared) ? detected : declared;
  if (charset === 'UTF-8' && !isValidUtf8(bytes)) {
    throw new HttpMessageNotReadableException('The JSON is not valid UTF-8. Send that, or name its charset in Content-Type.');
  }
  return decodeText(bytes, charset).replace(/^\uFEFF/, '');
}
