import { lowerAscii } from '../../../lang/internal/ascii.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { Remark } from './RefusalLine.js';

/** Says so when a proxy's headers name another scheme or host than the request has. It shows none of their values. */
export function untrustedForwarding(request: HttpServletRequest): Remark | null {
  const firstOf = (name: string): string => lowerAscii(request.getHeader(name)?.split(',', 1)[0]?.trim() ?? '');
  const standard = firstOf('Forwarded');
  const claims = [
    ['X-Forwarded-Proto', 'scheme', firstOf('X-Forwarded-Proto')],
    ['X-Forwarded-Host', 'host', firstOf('X-Forwarded-Host')],
    ['Forwarded', 'scheme', /\bproto="?([^";]*)/.exec(standard)?.[1]],
    ['Forwarded', 'host', /\bhost="?([^";]*)/.exec(standard)?.[1]],
  ];
  const ignored = claims.find(
    ([, part, value]) =>
      value && value.replace(/:\d{1,5}$/, '') !== lowerAscii(part === 'host' ? request.getServerName() : request.getScheme()),
  );
  if (!ignored) return null;
  const [header, part] = ignored;
  const setting =
    header === 'Forwarded'
      ? 'server.forward-headers-strategy=framework and server.request.header.forwarded.naming=rfc-7239'
      : 'server.forward-headers-strategy=native (and server.tomcat.remoteip.internal-proxies, if its address is not private)';
  return {
    cause: 'forwarded',
    level: 'warn',
    text:
      `Forwarded headers arrived but are not trusted: ${header} names another ${part} than the one that absolute redirects ` +
      `and links are built with. If a proxy of yours sets it, set ${setting}.`,
  };
}
