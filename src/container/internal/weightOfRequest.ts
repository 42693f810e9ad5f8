import type { Exchange } from '../connector/connector.js';

/** The bytes that a parsed cookie, header, language or parameter takes beside its text. */
const ITEM = 160;
/** The session itself, and the objects around a small request. */
const BASE = 2048;
/** The target is kept raw, decoded and as a URL. */
const TARGET_COPIES = 4;

/** An estimate, on the high side, of the bytes of memory that a copy of the request would take. */
export function weightOfRequest(exchange: Exchange, bodyBytes: number, parameters: ReadonlyMap<string, string[]>): number {
  let characters = (exchange.path.length + (exchange.query?.length ?? 0)) * TARGET_COPIES + bodyBytes;
  let items = exchange.headers.length / 2 + parameters.size;
  for (const values of parameters.values()) items += values.length;
  for (const text of exchange.headers) {
    characters += text.length;
    for (let at = 0; at < text.length; at++) if (text[at] === ';' || text[at] === ',') items++;
  }
  return BASE + characters * 2 + items * ITEM;
}
