import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerOptions, type ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { LogFactory } from '../../../lang/LogFactory.js';
import { connectionRefusals } from '../connectionLimit.js';
import type { Connector, ExchangeHandler, ListenOptions } from '../connector.js';
import { DEFAULT_MAX_HEADER_SIZE } from '../framing.js';
import { listenFailure, readTlsFiles } from '../listening.js';
import { NodeExchange } from './nodeExchange.js';

const HEAD_MILLIS = 20_000;

const logger = LogFactory.getLog('vernal.container.connector.Connector');

/** Serves with node:http, or node:https. */
export class NodeConnector implements Connector {
  readonly name = 'node:http';
  readonly #state = { closing: false };
  readonly #sockets = new Set<Socket>();
  #server: Server | undefined;
  #closed: Promise<unknown> | undefined;

  async listen(options: ListenOptions, handler: ExchangeHandler): Promise<number> {
    const server = await createHttpServer(options);
    const serve = (expectsContinue: boolean) => (request: IncomingMessage, response: ServerResponse) =>
      new NodeExchange(this.#state, request, response, expectsContinue).run(handler);
    // By default Node silently drops headers past its count. Their size is limited already.
    server.maxHeadersCount = 0;
    server.maxConnections = options.maxConnections ?? Infinity;
    server.on('drop', connectionRefusals(server.maxConnections));
    server.on('request', serve(false)).on('checkContinue', serve(true));
    server.on('connection', (socket: Socket) => this.#sockets.add(socket.once('close', () => this.#sockets.delete(socket))));
    try {
      await once(server.listen({ port: options.port, host: options.address, exclusive: !options.sharePort }), 'listening');
    } catch (failure) {
      throw listenFailure(options, failure as NodeJS.ErrnoException);
    }
    this.#server = server.on('error', (failure) => logger.error('A connection could not be accepted', failure));
    return (server.address() as AddressInfo).port;
  }

  stopAccepting(): void {
    const server = this.#server;
    this.#state.closing = true;
    if (server) this.#closed ??= new Promise((resolve) => server.close(resolve));
  }

  async close(): Promise<void> {
    this.stopAccepting();
    // Responses that have just ended are still on their way to the socket.
    await new Promise(setImmediate);
    for (const socket of this.#sockets) socket.destroy();
    await this.#closed;
  }
}

async function createHttpServer({ tls, maxHeaderSize }: ListenOptions): Promise<Server> {
  const settings: ServerOptions = {
    maxHeaderSize: maxHeaderSize ?? DEFAULT_MAX_HEADER_SIZE,
    insecureHTTPParser: false,
    headersTimeout: HEAD_MILLIS,
    connectionsCheckingInterval: 5000,
    keepAliveTimeout: 60_000,
    // The container limits the time of uploads and requests.
    requestTimeout: 0,
  };
  if (!tls) return createServer(settings);
  const https = await import('node:https');
  const clientAuth = { requestCert: (tls.clientAuth ?? 'none') !== 'none', rejectUnauthorized: tls.clientAuth === 'need' };
  return https.createServer({ ...settings, ...(await readTlsFiles(tls)), ...clientAuth, handshakeTimeout: HEAD_MILLIS });
}
