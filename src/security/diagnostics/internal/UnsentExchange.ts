import type { Exchange, HeaderList } from '../../../container/connector/connector.js';
import { lowerAscii } from '../../../lang/internal/ascii.js';

/** A request to ask about. */
export interface UnsentRequest {
  readonly method: string;
  /** Within the application, with any query. */
  readonly target: string;
  readonly headers?: Iterable<readonly [string, string]>;
  readonly remoteAddress?: string;
  readonly secure?: boolean;
}

/** An exchange with no client: it has no body, and what is written to it goes nowhere. */
export class UnsentExchange implements Exchange {
  readonly method: string;
  readonly path: string;
  readonly query: string | null;
  readonly protocol = 'HTTP/1.1';
  readonly secure: boolean;
  readonly headers: HeaderList;
  readonly contentLength = -1;
  readonly hasBody = false;
  readonly aborted = false;
  onAbort: (() => void) | null = null;
  readonly #remoteAddress: string;

  constructor(contextPath: string, { method, target, headers = [], remoteAddress = '127.0.0.1', secure = false }: UnsentRequest) {
    const mark = target.indexOf('?');
    const lines = Array.from(headers, ([name, value]) => [lowerAscii(name), value]);
    this.method = method;
    this.path = contextPath + (mark < 0 ? target : target.slice(0, mark));
    this.query = mark < 0 ? null : target.slice(mark + 1);
    this.secure = secure;
    this.headers = [...(lines.some(([name]) => name === 'host') ? [] : ['host', 'localhost']), ...lines.flat()];
    this.#remoteAddress = remoteAddress;
  }

  remoteAddress(): string {
    return this.#remoteAddress;
  }

  remotePort(): number {
    return 0;
  }

  localAddress(): string {
    return '127.0.0.1';
  }

  localPort(): number {
    return this.secure ? 443 : 80;
  }

  clientCertificates(): null {
    return null;
  }

  readBody(): null {
    return null;
  }

  send(): void {}
  sendHead(): void {}
  begin(): void {}
  write(): void {}
  drain(): void {}
  end(): void {}
  abort(): void {}
}
