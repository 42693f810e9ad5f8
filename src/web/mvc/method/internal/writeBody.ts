import { Readable } from 'node:stream';
import { Resource } from '../../../../context/core/io/Resource.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { lowerAscii } from '../../../../lang/internal/ascii.js';
import { encodeText, isUtf8 } from '../../../../lang/internal/charsets.js';
import { InputStream } from '../../../../lang/io/InputStream.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { HttpMediaTypeNotAcceptableException } from '../../../HttpRequestExceptions.js';
import { writeJson } from '../../../bind/internal/writeJson.js';
import { MediaType } from '../../../http/MediaType.js';
import { ProblemDetail } from '../../../http/ProblemDetail.js';
import { HttpMessageNotWritableException } from '../../../http/converter/HttpMessageExceptions.js';
import { HandlerMapping } from '../../HandlerMapping.js';
import { mediaTypeOfFile } from '../../resource/internal/mediaTypeOfFile.js';
import { contentTypeOf } from './conditions.js';
import { BYTES_OFFER, JSON_OFFER, PROBLEM_OFFER, TEXT_OFFER, Offer } from './negotiation.js';
import { JSON_TYPES } from './readBody.js';

const SAFE_EXTENSIONS = new Set('txt text yml properties csv json xml atom rss png jpe jpeg jpg gif wbmp bmp'.split(' '));

const isJson = (type: MediaType): boolean => JSON_TYPES.some((json) => json.includes(type));

/** Writes what a handler returned, in the type that the response already has or else the one that the client prefers. */
export function writeBody(body: unknown, request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
  if (body === null || body === undefined) return;
  const header = response.getContentType();
  const stated = header === null ? null : contentTypeOf(header);
  const preset = stated?.isConcrete() ? stated : null;
  if (typeof body === 'string') return writeText(body, preset, request, response);
  const binary =
    body instanceof Uint8Array || body instanceof InputStream || body instanceof Readable || body instanceof Resource;
  const offer = binary ? BYTES_OFFER : body instanceof ProblemDetail ? PROBLEM_OFFER : JSON_OFFER;
  const type = preset ?? negotiate(offer, request, response);
  if (type === null) return discard(body);
  guardDownload(request, response);
  if (binary) return writeBytes(body, preset ? null : type, response);
  if (!isJson(type))
    throw new HttpMessageNotWritableException(
      'An object can be written only as JSON. Return a string or bytes for another Content-Type.',
    );
  const json = writeJson(body);
  if (!preset) response.setContentType(type.toString());
  response.getOutputStream().writeText(json, type.getCharset() ?? 'UTF-8');
}

/** Null when an error's body cannot be given in any accepted type, which must not hide the error. */
function negotiate(offer: Offer, request: HttpServletRequest, response: HttpServletResponse): MediaType | null {
  let type: MediaType | null;
  try {
    type = offer.choose(request);
  } catch (failure) {
    if (failure instanceof HttpMediaTypeNotAcceptableException && response.getStatus() >= 400) return null;
    throw failure;
  }
  if (type) return type;
  if (offer === PROBLEM_OFFER) return MediaType.APPLICATION_PROBLEM_JSON;
  throw new HttpMediaTypeNotAcceptableException(
    request.getAttribute<MediaType[]>(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE) ?? offer.types,
  );
}

function discard(body: unknown): void {
  if (body instanceof InputStream) body.close();
  else if (body instanceof Readable) body.destroy();
}

const textTypes = new WeakMap<MediaType, string>();

function writeText(text: string, preset: MediaType | null, request: HttpServletRequest, response: HttpServletResponse): void {
  const type = preset ?? negotiate(TEXT_OFFER, request, response);
  if (type === null) return;
  const charset = type.getCharset();
  if (!preset) {
    let header = textTypes.get(type);
    if (header === undefined)
      textTypes.set(type, (header = charset !== null || isJson(type) ? type.toString() : `${type.toString()};charset=UTF-8`));
    response.setContentType(header);
  }
  guardDownload(request, response);
  const encoded = charset === null || isUtf8(charset) ? null : encodeText(text, charset);
  response.setContentLength(encoded?.length ?? Buffer.byteLength(text));
  if (encoded) response.getOutputStream().write(encoded);
  else response.getOutputStream().writeText(text, 'UTF-8');
}

async function writeBytes(
  body: Uint8Array | InputStream | Readable | Resource,
  type: MediaType | null,
  response: HttpServletResponse,
): Promise<void> {
  const named =
    body instanceof Resource && type?.equals(MediaType.APPLICATION_OCTET_STREAM)
      ? mediaTypeOfFile(body.getFilename() ?? '')
      : null;
  if (type) response.setContentType(named ?? type.toString());
  if (body instanceof Uint8Array || body instanceof Resource)
    response.setContentLength(body instanceof Resource ? body.contentLength() : body.length);
  const source = body instanceof Resource ? body.getInputStream() : body instanceof InputStream ? body : InputStream.from(body);
  try {
    await source.transferTo(response.getOutputStream());
  } finally {
    source.close();
  }
}

/** Keeps a browser from saving an answer that echoes its URL as `setup.bat`, just because the URL ends that way. */
function guardDownload(request: HttpServletRequest, response: HttpServletResponse): void {
  const uri = request.getRequestURI();
  const hasExtension = uri.includes('.') && !uri.includes('/', uri.lastIndexOf('.'));
  if (!hasExtension || response.containsHeader('Content-Disposition')) return;
  const status = response.getStatus();
  if (status < 200 || (status >= 300 && status < 400)) return;
  const pattern = request.getAttribute<string>(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE) ?? '';
  const safe = (name: string): boolean => {
    const extension = name.includes('.') ? lowerAscii(name.slice(name.lastIndexOf('.') + 1)) : '';
    if (extension === '' || SAFE_EXTENSIONS.has(extension) || pattern.endsWith(`.${extension}`)) return true;
    return /^(audio|image|video)\/|\+xml$/.test(mediaTypeOfFile(name) ?? '');
  };
  if (
    !uri
      .slice(uri.lastIndexOf('/') + 1)
      .split(';')
      .every(safe)
  )
    response.setHeader('Content-Disposition', 'inline;filename=f.txt');
}
