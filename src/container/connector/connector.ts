// What the container needs of an HTTP server. Nothing outside this folder touches a socket.
import type { X509Certificate } from 'node:crypto';
import type { Awaitable } from '../../lang/Awaitable.js';

/** Names and values in turn: `[name, value, name, value, ...]`. */
export type HeaderList = readonly string[];

/**
 * One request and its response. The connector has refused broken framing before the container sees it.
 * Once the client is gone, or the response is complete, further writes do nothing.
 */
export interface Exchange {
  /** As it was sent, in its own case. */
  readonly method: string;
  /** The target up to any "?", as it was sent: not decoded, and not checked. */
  readonly path: string;
  /** What follows the "?", or null without one. */
  readonly query: string | null;
  readonly protocol: string;
  readonly secure: boolean;
  /** Names are in lower case, and a repeated header appears once for each line. */
  readonly headers: HeaderList;
  /** -1 when the request has no Content-Length. */
  readonly contentLength: number;
  readonly hasBody: boolean;
  /** Whether the connection closed before the response was complete. */
  readonly aborted: boolean;
  /** Called once when `aborted` becomes true, outside the request's scope. */
  onAbort: (() => void) | null;

  /** An IPv4 address is given in dotted form, also on a dual-stack socket. */
  remoteAddress(): string;
  /** 0 where the connector cannot tell. */
  remotePort(): number;
  localAddress(): string;
  localPort(): number;
  /** The client's verified certificate chain, leaf first, or null. */
  clientCertificates(): X509Certificate[] | null;

  /** The next bytes of the body, or null at its end. One read at a time. Fails with ClientAbortException. */
  readBody(): Awaitable<Buffer | null>;

  /**
   * Sends a whole response. A string goes as UTF-8. Here and below, `headers` holds no Content-Length, Transfer-Encoding or
   * Date; values are sent as ISO-8859-1, and "Connection: close" ends keep-alive.
   */
  send(status: number, headers: HeaderList, body: Buffer | string): void;
  /** Sends a response that has no body (HEAD, 204, 304). A `contentLength` of -1 leaves that header out. */
  sendHead(status: number, headers: HeaderList, contentLength: number): void;
  /** Starts a streamed response, which is chunked when `contentLength` is -1. */
  begin(status: number, headers: HeaderList, contentLength: number): void;
  /** Queues part of a streamed body. The connector keeps the buffer, so the caller must not change it. */
  write(chunk: Buffer): void;
  /** Settles when the client has caught up. Fails with ClientAbortException. */
  drain(): Awaitable<void>;
  /** Completes a streamed response. If it is short of its declared length, the connection is closed. */
  end(): void;
  /** Closes the connection, so that the client sees that the response is incomplete. */
  abort(): void;
}

/** PEM files, by path. */
export interface TlsOptions {
  readonly certificate: string;
  readonly privateKey: string;
  readonly passphrase?: string;
  /** The authorities that client certificates must come from. */
  readonly trustCertificate?: string;
  readonly clientAuth?: 'none' | 'want' | 'need';
}

export interface ListenOptions {
  /** 0 takes any free port. */
  readonly port: number;
  /** Every interface when absent. */
  readonly address?: string;
  /** The most bytes in a request line and its headers; 16 KiB when absent. */
  readonly maxHeaderSize?: number;
  /** Further ones are closed at once. No limit when absent. */
  readonly maxConnections?: number;
  /** Lets several processes listen on the port. */
  readonly sharePort?: boolean;
  readonly tls?: TlsOptions;
}

/** Takes each request. It does not throw, and it answers or aborts every exchange sooner or later. */
export type ExchangeHandler = (exchange: Exchange) => void;

export interface Connector {
  /** For the log, such as "uWebSockets.js 20.51.4". */
  readonly name: string;
  /** Gives the port. Fails with PortInUseException, or an IOException that names the address. */
  listen(options: ListenOptions, handler: ExchangeHandler): Promise<number>;
  /** Refuses new connections, and lets requests in flight go on. */
  stopAccepting(): void;
  /** Closes every connection. */
  close(): Promise<void>;
}

/** "auto" is uWebSockets.js where a build of it loads, and otherwise node:http. */
export type ConnectorKind = 'auto' | 'uws' | 'node';
