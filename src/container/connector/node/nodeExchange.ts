import { AsyncResource } from 'node:async_hooks';
import { X509Certificate } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { DetailedPeerCertificate, TLSSocket } from 'node:tls';
import type * as Ipaddr from 'ipaddr.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { equalsIgnoreAsciiCase } from '../../../lang/internal/ascii.js';
import { onFirstUse } from '../../../lang/internal/onFirstUse.js';
import type { Exchange, ExchangeHandler, HeaderList } from '../connector.js';
import { formatAddress } from '../formatAddress.js';
import { bodyLengthOf, Framing, sendable } from '../framing.js';
import { guarded } from '../guarded.js';
import { clientAbort, handled, Waiter } from '../waiter.js';

const ipaddr = onFirstUse<typeof Ipaddr>('ipaddr.js');

const ABSOLUTE_FORM = /^https?:\/\/([^/?]*)\/?/i;
const MAX_CHAIN = 10;
const MAX_PIPELINED = 32;
const UNREAD_MILLIS = 60_000;

/** Writes happen in this context. In the request's, the timer that Node starts after the last would keep it all in memory. */
const outside = new AsyncResource('vernal.connector');

/** Connections on which a request was refused: what looks like the next one may be its body. */
const tainted = new WeakSet<object>();
/** For each connection, the responses that had to wait for an earlier one. */
const pipelined = new WeakMap<object, ServerResponse[]>();

/** A request and response of node:http. */
export class NodeExchange implements Exchange {
  readonly method: string;
  readonly path: string;
  readonly query: string | null;
  readonly protocol: string;
  readonly secure: boolean;
  readonly headers: HeaderList;
  readonly contentLength: number;
  readonly hasBody: boolean;
  aborted = false;
  onAbort: (() => void) | null = null;

  readonly #server: { readonly closing: boolean };
  readonly #request: IncomingMessage;
  readonly #response: ServerResponse;
  readonly #refusal: number;
  readonly #peer: string;
  readonly #peerPort: number;
  readonly #local: string;
  readonly #localPort: number;
  readonly #event = new Waiter();
  readonly #wake = (): void => this.#event.wake();
  #owesContinue: boolean;
  #reading = false;
  #unwritten = -1;

  constructor(
    server: { readonly closing: boolean },
    request: IncomingMessage,
    response: ServerResponse,
    expectsContinue: boolean,
  ) {
    const { socket } = request;
    const absolute = ABSOLUTE_FORM.exec(request.url ?? '');
    const target = absolute ? `/${absolute.input.slice(absolute[0].length)}` : (request.url ?? '');
    const mark = target.indexOf('?');
    this.method = request.method ?? '';
    this.path = mark < 0 ? target : target.slice(0, mark);
    this.query = mark < 0 ? null : target.slice(mark + 1);
    this.protocol = `HTTP/${request.httpVersion}`;
    this.secure = 'encrypted' in socket;
    this.headers = request.rawHeaders.map((text, index) => (index % 2 === 0 ? text.toLowerCase() : text));
    const framing = bodyLengthOf(this.headers);
    this.contentLength = Math.max(framing, -1);
    this.hasBody = framing > 0 || framing === Framing.CHUNKED;
    if (request.httpVersionMajor !== 1) this.#refusal = 505;
    else if (absolute && !equalsIgnoreAsciiCase(absolute[1] ?? '', request.headers.host ?? null)) this.#refusal = 400;
    else this.#refusal = framing <= Framing.MALFORMED ? -framing : 0;
    this.#server = server;
    this.#request = request;
    this.#response = response;
    this.#owesContinue = expectsContinue;
    // A closed socket has forgotten these.
    this.#peer = socket.remoteAddress ?? '';
    this.#peerPort = socket.remotePort ?? 0;
    this.#local = socket.localAddress ?? '';
    this.#localPort = socket.localPort ?? 0;
  }

  run(handler: ExchangeHandler): void {
    this.#response.on('error', () => this.abort()).once('close', () => this.#closed());
    // A pipelined response has no socket yet, and so hears nothing of its closing.
    if (!this.#response.socket) this.#request.once('error', () => this.#closed());
    if (this.#request.socket.destroyed || (!this.#response.socket && !this.#joinPipeline())) return this.abort();
    if (tainted.has(this.#request.socket)) return;
    if (!this.#refusal) return guarded(handler, this);
    tainted.add(this.#request.socket);
    this.send(this.#refusal, ['Connection', 'close'], '');
  }

  remoteAddress(): string {
    return normalise(this.#peer);
  }

  remotePort(): number {
    return this.#peerPort;
  }

  localAddress(): string {
    return normalise(this.#local);
  }

  localPort(): number {
    return this.#localPort;
  }

  clientCertificates(): X509Certificate[] | null {
    const socket = this.#request.socket as TLSSocket;
    if (!this.secure || !socket.authorized) return null;
    const chain: DetailedPeerCertificate[] = [];
    let next: Partial<DetailedPeerCertificate> | undefined = socket.getPeerCertificate(true);
    for (; next?.raw && chain.length < MAX_CHAIN && next !== chain.at(-1); next = next.issuerCertificate) {
      chain.push(next as DetailedPeerCertificate);
    }
    return chain.length > 0 ? chain.map(({ raw }) => new X509Certificate(raw)) : null;
  }

  readBody(): Awaitable<Buffer | null> {
    if (!this.hasBody) return null;
    if (!this.#reading) {
      this.#reading = true;
      this.#request.on('readable', this.#wake).on('end', this.#wake).on('error', this.#wake);
      if (this.#owesContinue && !this.#response.headersSent) this.#response.writeContinue();
      this.#owesContinue = false;
    }
    const chunk = this.#request.read() as Buffer | null;
    if (chunk) return chunk;
    const over = this.aborted || this.#response.writableEnded;
    if (this.#request.complete && !this.#request.readableAborted && !this.#request.readableFlowing) return null;
    if (over || this.#request.destroyed) throw clientAbort();
    return handled(this.#event.wait().then(() => this.readBody()));
  }

  send(status: number, headers: HeaderList, body: Buffer | string): void {
    // As bytes, or Node would send the head in the body's encoding.
    const bytes = typeof body === 'string' ? Buffer.from(body) : body;
    if (this.#writeHead(status, headers, bytes.length)) this.#finish(bytes);
  }

  sendHead(status: number, headers: HeaderList, contentLength: number): void {
    if (this.#writeHead(status, headers, contentLength)) this.#finish();
  }

  begin(status: number, headers: HeaderList, contentLength: number): void {
    if (!this.#writeHead(status, headers, contentLength)) return;
    this.#unwritten = contentLength;
    outside.runInAsyncScope(() => this.#response.on('drain', this.#wake).write(Buffer.alloc(0)));
  }

  write(chunk: Buffer): void {
    if (this.aborted || this.#response.writableEnded) return;
    const part = this.#unwritten < 0 ? chunk : chunk.subarray(0, this.#unwritten);
    if (this.#unwritten > 0) this.#unwritten -= part.length;
    outside.runInAsyncScope(() => this.#response.write(part));
  }

  drain(): Awaitable<void> {
    // Node 24 reports a write that failed as drained, and only later closes the response.
    if (this.#request.socket.errored) this.abort();
    if (this.aborted) throw clientAbort();
    if (this.#response.writableNeedDrain) return handled(this.#event.wait().then(() => this.drain()));
  }

  end(): void {
    if (this.#unwritten > 0) this.abort();
    else if (!this.aborted && !this.#response.writableEnded) this.#finish();
  }

  abort(): void {
    if (this.#response.writableFinished) return;
    this.#request.socket.destroy();
    this.#closed();
  }

  /** Node starts every request that a client sends ahead, however many. False past our limit. */
  #joinPipeline(): boolean {
    const unanswered = (pipelined.get(this.#request.socket) ?? []).filter((response) => !response.writableEnded);
    pipelined.set(this.#request.socket, unanswered);
    return unanswered.push(this.#response) <= MAX_PIPELINED;
  }

  #writeHead(status: number, headers: HeaderList, contentLength: number): boolean {
    if (this.aborted || this.#response.headersSent) return false;
    const lines = headers.map(sendable);
    if (contentLength >= 0) lines.push('Content-Length', String(contentLength));
    if (this.#server.closing) this.#response.shouldKeepAlive = false;
    this.#response.writeHead(status, lines);
    return true;
  }

  #finish(body?: Buffer): void {
    outside.runInAsyncScope(() => this.#response.end(body));
    // Node would keep the connection for good if the client never read the rest.
    if (this.#response.writableLength > 0)
      this.#response.setTimeout(UNREAD_MILLIS).prependOnceListener('finish', () => this.#request.socket.setTimeout(0));
    // What is left of the body must flow away, or the connection cannot take its next request.
    if (this.#reading && !this.#request.complete)
      this.#request
        .off('readable', this.#wake)
        .on('data', () => undefined)
        .resume();
    this.#wake();
  }

  #closed(): void {
    if (this.aborted || this.#response.writableFinished) return;
    this.aborted = true;
    this.#wake();
    guarded(() => this.onAbort?.(), this);
  }
}

function normalise(address: string): string {
  return address.includes(':') ? formatAddress(Buffer.from(ipaddr().parse(address.replace(/%.*/, '')).toByteArray())) : address;
}
