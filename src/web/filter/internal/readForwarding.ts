import { Assert } from '../../../lang/Assert.js';
import { equalsIgnoreAsciiCase, lowerAscii } from '../../../lang/internal/ascii.js';
import { StringUtils } from '../../../lang/StringUtils.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { cut, defaultPortOf } from '../../util/internal/uris.js';
import type { Forwarding } from './ForwardedRequest.js';

/** What the proxy nearest to the client wrote. */
interface Claims {
  proto?: string;
  host?: string;
  port?: string;
  for?: string;
  by?: string;
}

const HOST_AND_PORT = /^(\[[0-9a-z:.%]+\]|[\w.~%!$&'()*+=-]+)(?::([^:]*))?$/i;
/** One item of a Forwarded header, in which a quoted string may hold delimiters, and the delimiter after it. */
const ITEM = /((?:"(?:[^"\\]|\\.?)*"?|[^";,])*)([;,]|$)/gs;

/**
 * Reads the Forwarded header, the X-Forwarded ones, or, when `standard` is null, whichever is there.
 * A malformed value is an IllegalArgumentException that does not quote it.
 */
export function readForwarding(request: HttpServletRequest, standard: boolean | null, usePrefix: boolean): Forwarding {
  const header = standard === false ? null : request.getHeader('Forwarded');
  const others = standard === true ? {} : xForwarded(request);
  const claims: Claims = header?.trim()
    ? { for: others.for, ...(sslOn(request) && standard === null && { proto: 'https' }), ...firstElement(header) }
    : others;

  const said: Forwarding = {};
  if (claims.proto) {
    Assert.isTrue(/^[a-z][a-z0-9+.-]*$/i.test(claims.proto), 'the forwarded protocol is malformed');
    said.scheme = lowerAscii(claims.proto);
  }
  const usualPort = defaultPortOf(said.scheme ?? request.getScheme()) === 443 ? 443 : 80;
  const [host, hostPort] = hostAndPort(claims.host, 'host');
  said.host = host;
  said.port = portOf(claims.port) ?? hostPort ?? (claims.proto || host ? usualPort : undefined);
  [said.remoteAddress, said.remotePort] = hostAndPort(claims.for, 'client address');
  [said.localAddress, said.localPort] = hostAndPort(claims.by, 'proxy address');
  if (usePrefix) said.prefix = prefixOf(request);
  return said;
}

const sslOn = (request: HttpServletRequest): boolean => equalsIgnoreAsciiCase(request.getHeader('X-Forwarded-Ssl'), 'on');

function xForwarded(request: HttpServletRequest): Claims {
  const first = (name: string): string | undefined =>
    StringUtils.tokenizeToStringArray(request.getHeader(`X-Forwarded-${name}`), ',')[0];
  const client = first('For');
  const bareIpv6 = client !== undefined && !client.startsWith('[') && client.indexOf(':') !== client.lastIndexOf(':');
  return {
    proto: first('Proto') ?? (sslOn(request) ? 'https' : undefined),
    host: first('Host'),
    port: first('Port'),
    for: bareIpv6 ? `[${client}]` : client,
  };
}

function firstElement(header: string): Claims {
  const claims: Claims = {};
  for (const [, item = '', delimiter] of header.matchAll(ITEM)) {
    const [written, value] = cut(item, '=');
    const name = lowerAscii(written.trim());
    if (value !== null && (name === 'proto' || name === 'host' || name === 'for' || name === 'by')) {
      claims[name] ??= value.replace(/\\(.)|"/gs, '$1').trim();
    }
    if (delimiter !== ';') break;
  }
  return claims;
}

function hostAndPort(text: string | undefined, what: string): [string?, number?] {
  if (!text) return [];
  const parts = HOST_AND_PORT.exec(text);
  Assert.notNull(parts, `the forwarded ${what} is malformed`);
  return [parts[1], portOf(parts[2])];
}

function portOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  Assert.isTrue(/^\d{1,5}$/.test(text) && Number(text) <= 65535, 'a forwarded port is not a port number');
  return Number(text);
}

function prefixOf(request: HttpServletRequest): string | undefined {
  const header = request.getHeader('X-Forwarded-Prefix');
  if (header === null) return undefined;
  const prefix = StringUtils.tokenizeToStringArray(header, ',')
    .map((part) => part.replace(/\/$/, ''))
    .join('');
  // The prefix starts every local redirect, so "//host" would send users to another site.
  Assert.isTrue(/^(?:\/[^/\\?#\s]+)*$/.test(prefix), 'the forwarded prefix is not a path');
  return prefix;
}
