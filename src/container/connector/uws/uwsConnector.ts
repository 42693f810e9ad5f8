import { createServer } from 'node:net';
import { IOException } from '../../../lang/Exceptions.js';
import { connectionRefusals } from '../connectionLimit.js';
import type { Connector, ExchangeHandler, ListenOptions } from '../connector.js';
import { listenFailure, readTlsFiles } from '../listening.js';
import type { UwsBuild } from './loadUws.js';
import type { NativeApp } from './native.js';
import { SolePeer } from './solePeer.js';
import { StagedTurns } from './stagedTurns.js';
import { SpotChecks } from './unreadAnswers.js';
import { type Endpoint, UwsExchange } from './uwsExchange.js';

/** Serves with uWebSockets.js, through one catch-all route. */
export class UwsConnector implements Connector {
  readonly name: string;
  readonly #build: UwsBuild;
  #endpoint: Endpoint | undefined;
  #app: NativeApp | undefined;
  #socket: object | undefined;

  constructor(build: UwsBuild) {
    this.name = build.name;
    this.#build = build;
  }

  async listen(options: ListenOptions, handler: ExchangeHandler): Promise<number> {
    const { native } = this.#build;
    const { tls, address, port } = options;
    if (tls) await readTlsFiles(tls);
    if (!Number.isInteger(port) || port < 0 || port > 0xffff) throw await explainRefusal(options);
    const app = tls
      ? native.SSLApp({ cert_file_name: tls.certificate, key_file_name: tls.privateKey, passphrase: tls.passphrase })
      : native.App();
    const endpoint: Endpoint = {
      secure: tls !== undefined,
      address: address ?? '0.0.0.0',
      handler,
      turns: new StagedTurns(),
      spotChecks: new SpotChecks(),
      // Before the limit, which closes connections.
      solePeer: new SolePeer(app),
      port,
      closing: false,
    };
    limitConnections(app, options.maxConnections ?? Infinity);
    app.any('/*', (response, request) => new UwsExchange(endpoint, response, request).run());

    // Without this flag a second process would bind the same port, and silently take half of the requests.
    const flags = options.sharePort ? 0 : native.LIBUS_LISTEN_EXCLUSIVE_PORT;
    const socket = await new Promise<object | false>((resolve) =>
      address === undefined ? app.listen(port, flags, resolve) : app.listen(address, port, flags, resolve),
    );
    if (!socket) throw await explainRefusal(options);
    this.#app = app;
    this.#socket = socket;
    this.#endpoint = endpoint;
    return (endpoint.port = native.us_socket_local_port(socket));
  }

  stopAccepting(): void {
    if (this.#endpoint) this.#endpoint.closing = true;
    if (this.#socket) this.#build.native.us_listen_socket_close(this.#socket);
    this.#socket = undefined;
  }

  async close(): Promise<void> {
    this.stopAccepting();
    // A handler may be what asked for this, and its own response is still in the native buffer, or waits for its stage.
    await new Promise(setImmediate);
    this.#app?.close();
    this.#app = undefined;
  }
}

function limitConnections(app: NativeApp, maxConnections: number): void {
  if (maxConnections === Infinity) return;
  const refused = connectionRefusals(maxConnections);
  let open = 0;
  app.filter((connection, change) => {
    open += change;
    if (change < 0 || open <= maxConnections) return;
    refused();
    connection.close();
  });
}

/** uWebSockets.js gives no reason, so ask Node for the same address. */
function explainRefusal(options: ListenOptions): Promise<Error> {
  return new Promise<Error>((resolve, reject) => {
    const probe = createServer().once('error', reject);
    probe.listen({ port: options.port, host: options.address, exclusive: true }, () =>
      probe.close(() =>
        resolve(new IOException(`uWebSockets.js cannot listen on port ${options.port}. Try vernal.connector=node.`)),
      ),
    );
  }).catch((failure: NodeJS.ErrnoException) => listenFailure(options, failure));
}
