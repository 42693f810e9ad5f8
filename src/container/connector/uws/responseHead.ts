import { STATUS_CODES } from 'node:http';
import type { HeaderList } from '../connector.js';
import { isConnectionClose, sendable } from '../framing.js';

/** A status line and headers, ready for one native call: each call costs more than the bytes that it carries. */
export interface ResponseHead {
  readonly status: number;
  readonly headers: HeaderList;
  /** Without "Connection: close", which uWebSockets.js writes itself, and without the last line break. */
  readonly bytes: Buffer;
  readonly closes: boolean;
}

// Most responses of an application have one of a few heads.
const RECENT = 8;
const recent: ResponseHead[] = [];
let oldest = 0;

export function responseHead(status: number, headers: HeaderList): ResponseHead {
  for (const head of recent) if (head.status === status && sameList(head.headers, headers)) return head;
  let text = `${status} ${STATUS_CODES[status] ?? ''}`;
  let closes = false;
  let personal = false;
  for (let index = 0; index < headers.length; index += 2) {
    const name = headers[index] as string;
    const value = headers[index + 1] as string;
    personal ||= name === 'Set-Cookie';
    if (isConnectionClose(name, value)) closes = true;
    else text += `\r\n${sendable(name)}: ${sendable(value)}`;
  }
  const head = { status, headers: headers.slice(), bytes: Buffer.from(text, 'latin1'), closes };
  if (!personal) {
    recent[oldest] = head;
    oldest = (oldest + 1) % RECENT;
  }
  return head;
}

function sameList(left: HeaderList, right: HeaderList): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}
