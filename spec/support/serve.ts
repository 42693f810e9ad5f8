import { type IncomingHttpHeaders, type IncomingMessage, type OutgoingHttpHeaders, request } from 'node:http';
import { ServletContainer } from '../../src/container/ServletContainer.js';
import type { ServletContainerOptions } from '../../src/container/ServletContainerOptions.js';
import { Duration } from '../../src/lang/Duration.js';
import { HttpServlet } from '../../src/servlet/http/HttpServlet.js';
import type { HttpServletRequest } from '../../src/servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../src/servlet/http/HttpServletResponse.js';
import type { ServletContext } from '../../src/servlet/ServletContext.js';

export const CONNECTORS = ['uws', 'node'] as const;

export interface Sent {
  headers?: OutgoingHttpHeaders;
  /** A form, unless a Content-Type is given. */
  body?: string | Buffer;
}

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  bytes: Buffer;
  text: string;
  /** What the answer set, as a Cookie header. */
  cookie: string;
}

export type Handler = (request: HttpServletRequest, response: HttpServletResponse) => unknown;

/** A servlet that gives every request to the function. */
export function servletOf(handler: Handler): HttpServlet {
  return new (class extends HttpServlet {
    override service(request: HttpServletRequest, response: HttpServletResponse) {
      return handler(request, response) as void;
    }
  })();
}

/** A container on a free loopback port, and a client for it. */
export class Served {
  readonly port: number;

  constructor(readonly container: ServletContainer) {
    this.port = container.getPort();
  }

  /** Sends a request such as 'GET /x', with its target as written, and gives the response once its head arrives. */
  open(line: string, { headers = {}, body }: Sent = {}): Promise<IncomingMessage> {
    const [method, path] = line.split(' ');
    const form = body === undefined ? {} : { 'content-type': 'application/x-www-form-urlencoded' };
    const options = { host: '127.0.0.1', port: this.port, method, path, agent: false, headers: { ...form, ...headers } };
    return new Promise((resolve, reject) => request(options, resolve).on('error', reject).end(body));
  }

  /** Like `open`, and reads the body. Rejects if the connection breaks. */
  async send(line: string, sent?: Sent): Promise<Answer> {
    const response = await this.open(line, sent);
    const bytes = Buffer.concat(await response.toArray());
    const cookie = (response.headers['set-cookie'] ?? []).map((each) => each.split(';')[0]).join('; ');
    return { status: response.statusCode!, headers: response.headers, bytes, text: bytes.toString(), cookie };
  }

  stop(): Promise<void> {
    return this.container.stop();
  }
}

export type Setup = (context: ServletContext, container: ServletContainer) => unknown;

/** Starts a container. The caller stops it. */
export async function serve(setup: Setup, options: ServletContainerOptions = {}): Promise<Served> {
  const container = new ServletContainer({ address: '127.0.0.1', port: 0, shutdownGrace: Duration.ofSeconds(1), ...options });
  await setup(container.getServletContext(), container);
  await container.start();
  return new Served(container);
}

/** Declares the specs once for each connector. They get a `serve` whose containers stop after each spec. */
export function onEachConnector(title: string, specs: (start: typeof serve) => void): void {
  for (const connector of CONNECTORS) {
    describe(`${title} (on ${connector})`, () => {
      const running: Served[] = [];
      afterEach(() => Promise.all(running.splice(0).map((each) => each.stop())));
      specs(async (setup, options) => {
        const served = await serve(setup, { connector, ...options });
        running.push(served);
        return served;
      });
    });
  }
}
