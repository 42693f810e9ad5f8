import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';

const MAX_BYTES = 8192;
const JSON_IN_UTF8 = /^application\/json[ \t]*(?:;[ \t]*charset=(?:utf-8|"utf-8")[ \t]*)?$/i;

/** Why a body was not read. The text holds nothing from the request. */
export class BadBody {
  constructor(
    readonly status: number,
    readonly text: string,
  ) {}
}

/** Whether the request says that it is JSON, in whatever charset. */
export function claimsJson(request: HttpServletRequest): boolean {
  return /^application\/json[ \t]*(?:;|$)/i.test(request.getContentType() ?? '');
}

/** The members of the JSON object that is the request's body. */
export async function readJsonObject(request: HttpServletRequest): Promise<Map<string, unknown> | BadBody> {
  if (!JSON_IN_UTF8.test(request.getContentType() ?? ''))
    return new BadBody(415, 'Send the login as application/json, in UTF-8.');
  const bytes = request.getContentLengthLong() > MAX_BYTES ? null : await request.getInputStream().readNBytes(MAX_BYTES + 1);
  if (bytes === null || bytes.length > MAX_BYTES) return new BadBody(413, `A login may have at most ${MAX_BYTES} bytes.`);
  const value = parse(bytes);
  return typeof value === 'object' && value !== null && !Array.isArray(value)
    ? new Map(Object.entries(value))
    : new BadBody(400, 'The body must be one JSON object, in UTF-8.');
}

function parse(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    // The parser's message quotes the body, password and all.
    return null;
  }
}
