import type { Awaitable } from '../../../lang/Awaitable.js';
import { isToken } from '../../../servlet/internal/isToken.js';
import type { Exchange, ExchangeHandler, HeaderList } from '../connector.js';
import { formatAddress } from '../formatAddress.js';
import { bodyLengthOf, Framing } from '../framing.js';
import { guarded } from '../guarded.js';
import { clientAbort } from '../waiter.js';
import type { NativeRequest, NativeResponse } from './native.js';
import { type ResponseHead, responseHead } from './responseHead.js';
import type { SolePeer } from './solePeer.js';
import type { Staged, StagedTurns } from './stagedTurns.js';
import { sendLastHead, type SpotChecks } from './unreadAnswers.js';
import { UwsBody } from './uwsBody.js';
import { type StreamOwner, UwsStream } from './uwsStream.js';

const NOT_ASCII = /[\x80-\uffff]/;

/** Undoes the native UTF-8 decoding, since cookies are parsed from bytes. */
const asBytes = (value: string): string => (NOT_ASCII.test(value) ? Buffer.from(value).toString('latin1') : value);

/** What the exchanges of one listening socket share. */
export interface Endpoint {
  readonly secure: boolean;
  readonly address: string;
  readonly handler: ExchangeHandler;
  readonly turns: StagedTurns;
  readonly spotChecks: SpotChecks;
  readonly solePeer: SolePeer;
  port: number;
  closing: boolean;
}

interface Answer {
  readonly native: NativeResponse;
  readonly head: ResponseHead;
  readonly body: Buffer | string;
}

/** The one owner of a native response, any use of which throws once it has ended or been aborted. */
export class UwsExchange implements Exchange, Staged {
  readonly method: string;
  readonly path: string;
  readonly query: string | null;
  readonly protocol = 'HTTP/1.1';
  readonly secure: boolean;
  readonly headers: HeaderList;
  readonly contentLength: number;
  readonly hasBody: boolean;
  aborted = false;
  onAbort: (() => void) | null = null;

  readonly #endpoint: Endpoint;
  readonly #framing: number;
  readonly #peer: ArrayBuffer | string;
  readonly #peerPort: number;
  #native: NativeResponse | null;
  #body: UwsBody | null = null;
  #stream: UwsStream | null = null;
  /** uWebSockets.js corks the socket itself while its handler runs. */
  #corked = true;
  #served = false;
  /** A whole response that waits for its stage. It has taken the native response with it. */
  #answer: Answer | null = null;

  constructor(endpoint: Endpoint, native: NativeResponse, request: NativeRequest) {
    // The native request dies when the handler returns, so all of it is copied now.
    const headers: string[] = [];
    request.forEach((name, value) => headers.push(name, name === 'cookie' ? asBytes(value) : value));
    const method = request.getCaseSensitiveMethod();
    // Filters compare it many times, which for a literal takes no look at its letters.
    this.method = method === 'GET' ? 'GET' : method === 'POST' ? 'POST' : method;
    this.path = request.getUrl();
    this.query = request.getQuery() ?? null;
    this.secure = endpoint.secure;
    this.headers = headers;
    // uWebSockets.js takes any printable text for a method, and none too.
    this.#framing = this.method === 'GET' || isToken(this.method) ? bodyLengthOf(headers) : Framing.MALFORMED;
    this.contentLength = Math.max(this.#framing, -1);
    this.hasBody = this.#framing > 0 || this.#framing === Framing.CHUNKED;
    // uWebSockets.js misreads some chunks, even valid ones, so a chunked request is the last on its connection.
    this.#endpoint = this.#framing === Framing.CHUNKED ? { ...endpoint, closing: true } : endpoint;
    this.#native = native;
    this.#peer = endpoint.solePeer.address ?? native.getRemoteAddress();
    this.#peerPort = native.getRemotePort?.() ?? 0;
  }

  run(): void {
    const native = this.#native as NativeResponse;
    if (this.#framing <= Framing.MALFORMED) {
      this.#served = true;
      // Answered at once, its body would be parsed as the next request. While it is pending, a next request closes the connection.
      setImmediate(() => this.send(-this.#framing, ['Connection', 'close'], ''));
    } else if (this.#framing === Framing.CHUNKED) {
      this.#served = true;
      // Likewise it is never answered while the native parser runs.
      this.#body = new UwsBody(native, true);
      setImmediate(() => this.serve());
    } else {
      if (this.hasBody) this.#body = new UwsBody(native, false);
      if (!this.#endpoint.turns.defersRequest(this)) this.serve();
    }
    this.#corked = false;
    // Returning with neither a response nor this handler ends the process. No abort can come before this line.
    if (this.#native) native.onAborted(() => this.#lost());
  }

  serve(): void {
    this.#served = true;
    if (this.#native) guarded(this.#endpoint.handler, this);
  }

  deliver(): void {
    const answer = this.#answer;
    this.#answer = null;
    if (answer) guarded(() => answer.native.cork(() => this.#writeWhole(answer)), this);
  }

  remoteAddress(): string {
    return typeof this.#peer === 'string' ? this.#peer : formatAddress(Buffer.from(this.#peer));
  }

  remotePort(): number {
    return this.#peerPort;
  }

  localAddress(): string {
    return this.#endpoint.address;
  }

  localPort(): number {
    return this.#endpoint.port;
  }

  clientCertificates(): null {
    return null;
  }

  readBody(): Awaitable<Buffer | null> {
    return this.#body ? this.#body.read() : null;
  }

  send(status: number, headers: HeaderList, body: Buffer | string): void {
    const head = responseHead(status, headers);
    if (this.#endpoint.spotChecks.isDue(head.bytes.length + body.length)) return this.#sendGently(status, headers, body);
    // Closing on a client that is still sending could lose the answer.
    if (this.#framing === Framing.CHUNKED && !head.closes && this.#body?.arriving) return this.#sendGently(status, headers, body);
    const native = this.#takeForLastWrite();
    if (!native) return;
    const answer = { native, head, body };
    if (this.#corked) return this.#writeWhole(answer);
    this.#answer = answer;
    if (!this.#endpoint.turns.defersAnswer(this)) this.deliver();
  }

  sendHead(status: number, headers: HeaderList, contentLength: number): void {
    const native = this.#takeForLastWrite();
    if (!native) return;
    // 20.51 closes the connection, or crashes, when endWithoutBody is given the length.
    const all = contentLength < 0 ? headers : [...headers, 'Content-Length', String(contentLength)];
    const head = this.#head(status, all);
    const last = this.#framing === Framing.CHUNKED || this.#endpoint.spotChecks.isDue(head.length);
    if (last) return sendLastHead(native, this.#head(status, all, true));
    native.cork(() => {
      native.writeStatus(head);
      native.endWithoutBody();
    });
  }

  begin(status: number, headers: HeaderList, contentLength: number): void {
    if (contentLength === 0) return this.send(status, headers, '');
    const native = this.#native;
    if (!native || this.#stream) return;
    // The socket is corked while a piece of the body is handed over too, and its reader may run right then.
    this.#body?.wakeLateFromNowOn();
    native.cork(() => {
      native.writeStatus(this.#head(status, headers));
      this.#stream = new UwsStream(this.#asStreamOwner(), native, contentLength, this.#corked || this.#body !== null);
    });
  }

  write(chunk: Buffer): void {
    this.#stream?.write(chunk);
  }

  drain(): Awaitable<void> {
    if (this.aborted) throw clientAbort();
    return this.#stream?.drain();
  }

  end(): void {
    this.#stream?.end();
  }

  abort(): void {
    const native = this.#native;
    if (!native) return;
    this.#lost();
    native.close();
  }

  #writeWhole({ native, head, body }: Answer): void {
    native.writeStatus(head.bytes);
    native.end(body, head.closes || this.#endpoint.closing);
  }

  /** Sends a whole response that stays unfinished while the client does not read it, and at most asks the client to close. */
  #sendGently(status: number, headers: HeaderList, body: Buffer | string): void {
    const native = body.length === 0 ? this.#takeForLastWrite() : this.#native;
    if (!native || this.#stream) return;
    if (body.length === 0) return sendLastHead(native, this.#head(status, [...headers, 'Content-Length', '0'], true));
    const bytes = typeof body === 'string' ? Buffer.from(body) : body;
    native.cork(() => {
      native.writeStatus(this.#head(status, headers));
      this.#stream = new UwsStream(this.#asStreamOwner(), native, bytes.length, false);
      this.#stream.write(bytes);
    });
  }

  /** Only `end` closes reliably (20.51 writes its header into a chunked body), so other responses ask the client to close. */
  #head(status: number, headers: HeaderList, last = this.#endpoint.closing): Buffer {
    const { bytes, closes } = responseHead(status, headers);
    return closes || last ? Buffer.concat([bytes, Buffer.from('\r\nConnection: close')]) : bytes;
  }

  #takeForLastWrite(): NativeResponse | null {
    if (this.#stream) return null;
    const native = this.#native;
    this.#body?.release();
    this.#native = null;
    return native;
  }

  #asStreamOwner(): StreamOwner {
    return {
      native: () => this.#native,
      isReading: () => this.#body?.arriving ?? false,
      isReadingPaused: () => this.#body?.paused ?? false,
      ending: () => this.#body?.release(),
      ended: () => (this.#native = null),
      abort: () => this.abort(),
    };
  }

  #lost(): void {
    this.#answer = null;
    if (!this.#native) return;
    // A client's own close is read in a later turn than its request, so this one is for what followed the request.
    if (!this.#served) this.#endpoint.turns.notePipelining();
    this.#native = null;
    this.aborted = true;
    this.#body?.detach();
    this.#stream?.fail();
    guarded(() => this.onAbort?.(), this);
  }
}
