import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { InputStream } from '../../../../lang/io/InputStream.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { parseHttpDate } from '../../../../servlet/internal/httpDates.js';
import type { StaticFile } from './findFile.js';
import { mediaTypeOfFile } from './mediaTypeOfFile.js';

type Range = readonly [first: number, last: number];

const MAX_RANGES = 100;

// Not range-parser, which drops the ranges that cannot be served where Spring refuses them all.
/** Null when the header is malformed, asks for bytes past the end, or asks for more than the file holds. */
function rangesOf(header: string, size: number): Range[] | null {
  const items = header.startsWith('bytes=') ? header.slice('bytes='.length).split(',') : [];
  const ranges: Range[] = [];
  for (const item of items.length > MAX_RANGES ? [] : items) {
    const [, from, to] = /^(\d*)-(\d*)$/.exec(item.trim()) ?? [];
    if (!from && !to) return null;
    const range: Range = from
      ? [Number(from), Math.min(to ? Number(to) : size, size - 1)]
      : [Math.max(0, size - Number(to)), size - 1];
    if (range[0] > range[1]) return null;
    ranges.push(range);
  }
  const total = ranges.reduce((sum, [first, last]) => sum + last - first + 1, 0);
  return ranges.length === 1 || (ranges.length > 1 && total < size) ? ranges : null;
}

/** Sends the file, or the ranges that the request asks for, no faster than the client reads. */
export async function sendFile(file: StaticFile, request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
  const type = request.getServletContext().getMimeType(file.name) ?? mediaTypeOfFile(file.name) ?? 'application/octet-stream';
  const validator = request.getHeader('If-Range');
  const changed = validator !== null && parseHttpDate(validator) !== file.modified - (file.modified % 1000);
  const asked = request.getHeader('Range');
  const header = changed || response.getStatus() !== 200 || !asked || asked === 'bytes=' ? null : asked;
  const ranges = header === null ? [[0, file.size - 1] as const] : rangesOf(header, file.size);
  response.setHeader('Accept-Ranges', 'bytes');
  if (!ranges) {
    response.setHeader('Content-Range', `bytes */${file.size}`);
    return response.sendError(416);
  }
  if (header !== null) response.setStatus(206);
  if (ranges.length > 1) return sendParts(file, ranges, type, response);
  const [first, last] = ranges[0] as Range;
  if (header !== null) response.setHeader('Content-Range', `bytes ${first}-${last}/${file.size}`);
  response.setContentType(type);
  response.setContentLengthLong(last - first + 1);
  if (request.getMethod() !== 'HEAD' && file.size > 0) await copy(file, [first, last], response);
}

async function sendParts(file: StaticFile, ranges: readonly Range[], type: string, response: HttpServletResponse): Promise<void> {
  const boundary = randomUUID();
  response.setContentType(`multipart/byteranges; boundary=${boundary}`);
  const out = response.getOutputStream();
  for (const range of ranges) {
    out.print(`\r\n--${boundary}\r\nContent-Type: ${type}\r\nContent-Range: bytes ${range.join('-')}/${file.size}\r\n\r\n`);
    await copy(file, range, response);
  }
  out.print(`\r\n--${boundary}--`);
}

async function copy(file: StaticFile, [start, end]: Range, response: HttpServletResponse): Promise<void> {
  const out = response.getOutputStream();
  const source = InputStream.from(createReadStream(file.path, { start, end }));
  try {
    await source.transferTo(out);
  } finally {
    source.close();
  }
}
