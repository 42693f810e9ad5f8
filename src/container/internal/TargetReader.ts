import { isIPv6 } from 'node:net';
import { isUnder } from '../../servlet/internal/urlPatterns.js';
import type { Exchange } from '../connector/connector.js';
import type { ServletContainerOptions } from '../ServletContainerOptions.js';
import { canonicalPath, rawContextPath } from './paths.js';
import { Refusal } from './Refusal.js';

/** The Host header. A port of -1 is the scheme's own. */
export interface Authority {
  readonly name: string;
  readonly port: number;
}

/** What a request asks for, read once. */
export interface Target {
  /** Null where the client named no host. */
  readonly authority: Authority | null;
  readonly requestUri: string;
  /** As it is spelled in `requestUri`. */
  readonly contextPath: string;
  /** Canonical, and within the application: empty for the bare context path. */
  readonly path: string;
}

const NEEDS_WORK = /[^\w/.~!$&'()*+,=:@-]|\/[./]/;
const ABSOLUTE = /^https?:\/\/(?:[^/@]*@)?([^/]*)(.*)$/is;
const HOST = /^([a-z0-9.-]+|\[[0-9a-f:.]+\])(?::(\d{0,5}))?$/i;

/** Checks request targets and Host headers. */
export class TargetReader {
  readonly #contextPath: string;
  readonly #badInPath: RegExp;
  readonly #badInQuery: RegExp;
  // Nearly every request names the host that the last one did.
  #lastHost = '';
  #lastAuthority: Authority | null = null;

  constructor(contextPath: string, options: ServletContainerOptions) {
    this.#contextPath = contextPath;
    this.#badInPath = forbidding(options.relaxedPathChars);
    this.#badInQuery = forbidding(options.relaxedQueryChars);
  }

  /** Fails with a Refusal. */
  read(exchange: Exchange): Target {
    const host = hostOf(exchange);
    const authority = host === null ? null : this.#authorityOf(host);
    const requestUri = exchange.path[0] === '/' ? exchange.path : originForm(exchange.path, host);
    const plain = !NEEDS_WORK.test(requestUri);
    if (!plain && this.#badInPath.test(requestUri))
      throw new Refusal(400, 'The path has a character that must be percent-encoded');
    if (exchange.query !== null && this.#badInQuery.test(exchange.query)) {
      throw new Refusal(400, 'The query has a character that must be percent-encoded');
    }
    const path = plain ? requestUri : canonicalPath(requestUri);
    if (!isUnder(this.#contextPath, path)) throw new Refusal(404, 'No application is served at this path');
    const contextPath = plain ? this.#contextPath : rawContextPath(requestUri, this.#contextPath);
    return { authority, requestUri, contextPath, path: path.slice(this.#contextPath.length) };
  }

  #authorityOf(host: string): Authority | null {
    if (host === this.#lastHost) return this.#lastAuthority;
    this.#lastAuthority = host === '' ? null : parseAuthority(host);
    this.#lastHost = host;
    return this.#lastAuthority;
  }
}

function forbidding(relaxed = ''): RegExp {
  const forbidden = [...'"<>[\\]^`{|}'].filter((character) => !relaxed.includes(character));
  return new RegExp(`[^!-~]|[#${forbidden.map((character) => `\\${character}`).join('')}]`);
}

function hostOf({ headers, protocol }: Exchange): string | null {
  let host: string | null = null;
  for (let index = 0; index < headers.length; index += 2) {
    if (headers[index] !== 'host') continue;
    if (host !== null) throw new Refusal(400, 'The request has more than one Host header');
    host = headers[index + 1] as string;
  }
  if (host === null && protocol !== 'HTTP/1.0') throw new Refusal(400, 'The request has no Host header');
  return host;
}

function originForm(target: string, host: string | null): string {
  const found = ABSOLUTE.exec(target);
  if (!found) throw new Refusal(400, 'The request target must start with a slash');
  if (host !== null && found[1]?.toLowerCase() !== host.toLowerCase()) {
    throw new Refusal(400, 'The request line and the Host header name different hosts');
  }
  return found[2] || '/';
}

function parseAuthority(host: string): Authority {
  const [, name = '', port] = HOST.exec(host) ?? [];
  if (!isHostName(name)) throw new Refusal(400, 'The Host header is not a host name with an optional port');
  return { name, port: port ? Number(port) : -1 };
}

function isHostName(name: string): boolean {
  if (name.startsWith('[')) return isIPv6(name.slice(1, -1));
  return name !== '' && !/^[.-]|\.[.-]|-\.|-$/.test(name);
}
