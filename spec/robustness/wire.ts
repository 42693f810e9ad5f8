import { connect } from 'node:net';

export interface Reply {
  /** Zero when the connection closed with no answer. */
  status: number;
  /** The lines after the status line. */
  headers: string[];
  body: string;
  /** Whether the server had neither answered nor closed when our patience ran out. */
  stalled: boolean;
}

/** Sends bytes, given as ISO-8859-1, and reads until the connection closes or the first answer is whole. */
export function exchange(port: number, text: string, { patience = 10_000, halfClose = false } = {}): Promise<Reply> {
  return new Promise((resolve) => {
    let received = '';
    const socket = connect(port, '127.0.0.1').setNoDelay().setEncoding('latin1');
    const finish = (stalled: boolean) => {
      socket.destroy();
      const [head, ...rest] = received.split('\r\n\r\n');
      const [line, ...headers] = head.split('\r\n');
      resolve({ status: Number(line.split(' ')[1] ?? 0), headers, body: rest.join('\r\n\r\n'), stalled });
    };
    socket.on('data', (more) => {
      received = (received + more).replace(/^HTTP\/1.1 100 .*\r\n\r\n/, '');
      if (isWhole(received, text.startsWith('HEAD '))) finish(false);
    });
    socket.on('error', () => undefined).on('close', () => finish(false));
    socket.setTimeout(patience, () => finish(true)).write(text, 'latin1');
    if (halfClose) socket.end();
  });
}

export function isWhole(received: string, headOnly: boolean): boolean {
  const end = received.indexOf('\r\n\r\n');
  if (end < 0) return false;
  if (headOnly || /^HTTP\/1.1 [23]04/.test(received)) return true;
  const length = /\r\ncontent-length: (\d+)/i.exec(received.slice(0, end));
  return length ? received.length >= end + 4 + Number(length[1]) : received.endsWith('\r\n0\r\n\r\n');
}

/** A request such as 'GET /x', with a Host and, given a body, a Content-Length. */
export function message(line: string, headers: Record<string, string> = {}, body?: string): string {
  const all = { Host: 'site.test', ...headers, ...(body !== undefined && { 'Content-Length': body.length }) };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  return `${line} HTTP/1.1\r\n${lines.join('')}\r\n${body ?? ''}`;
}

export const headerOf = ({ headers }: Reply, name: string) =>
  headers.find((line) => line.toLowerCase().startsWith(`${name}: `))?.slice(name.length + 2);

export const FORM = { 'Content-Type': 'application/x-www-form-urlencoded' };
export const JSON_BODY = { 'Content-Type': 'application/json' };
export const MULTIPART = { 'Content-Type': 'multipart/form-data; boundary=b' };

/** A body for MULTIPART, from each part's Content-Disposition parameters and content. */
export const multipart = (...parts: [string, string][]) =>
  `${parts.map(([names, content]) => `--b\r\nContent-Disposition: form-data; ${names}\r\n\r\n${content}\r\n`).join('')}--b--\r\n`;
