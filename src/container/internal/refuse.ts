import type { Exchange } from '../connector/connector.js';
import { REPORT_TYPE, errorReport } from './ErrorPages.js';

/** Answers with the container's own page, and no filter. The reason is shown, so it holds nothing from the request. */
export function refuse(exchange: Exchange, status: number, reason: string): void {
  const headers = ['Content-Type', REPORT_TYPE, ...(status === 404 ? [] : ['Connection', 'close'])];
  const page = errorReport(status, reason);
  if (exchange.method === 'HEAD') exchange.sendHead(status, headers, Buffer.byteLength(page));
  else exchange.send(status, headers, page);
}
