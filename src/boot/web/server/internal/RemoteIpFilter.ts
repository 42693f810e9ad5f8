import { BlockList, isIP } from 'node:net';
import type { Environment } from '../../../../context/core/env/Environment.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { equalsIgnoreAsciiCase } from '../../../../lang/internal/ascii.js';
import { StringUtils } from '../../../../lang/StringUtils.js';
import { Filter } from '../../../../servlet/Filter.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { SECURE_AT_PROXY } from '../../../../servlet/internal/secureAtProxy.js';
import { type Forwarding, ForwardedRequest } from '../../../../web/filter/internal/ForwardedRequest.js';
import { textProperty } from '../../../internal/settings.js';

const PREFIX = 'server.tomcat.remoteip.';
const PRIVATE =
  '10.0.0.0/8, 192.168.0.0/16, 169.254.0.0/16, 100.64.0.0/10, 172.16.0.0/12, 127.0.0.0/8, fc00::/7, fe80::/10, ::1/128';

/** The "native" strategy: believes X-Forwarded headers only from proxies at known addresses, as Tomcat's RemoteIpValve does. */
export class RemoteIpFilter extends Filter {
  readonly #proxies = new BlockList();
  readonly #names: Readonly<Record<'for' | 'protocol' | 'host' | 'port' | 'https', string>>;

  constructor(environment: Environment) {
    super();
    const setting = (key: string, fallback: string): string => textProperty(environment, PREFIX + key) ?? fallback;
    this.#names = {
      for: setting('remote-ip-header', 'X-Forwarded-For'),
      protocol: setting('protocol-header', 'X-Forwarded-Proto'),
      host: setting('host-header', 'X-Forwarded-Host'),
      port: setting('port-header', 'X-Forwarded-Port'),
      https: setting('protocol-header-https-value', 'https'),
    };
    this.#trust('internal-proxies', environment.getProperty(`${PREFIX}internal-proxies`, [String]) ?? PRIVATE.split(', '));
    this.#trust('trusted-proxies', environment.getProperty(`${PREFIX}trusted-proxies`, [String], []));
  }

  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    if (!this.#isProxy(request.getRemoteAddr())) return chain.doFilter(request, response);
    const list = (name: string): string[] => StringUtils.tokenizeToStringArray(request.getHeaders(name).join(), ',');
    const forwarding: Forwarding = {};

    // Each proxy appends its peer, so whatever stands left of the first stranger is the client's own claim.
    const hops = list(this.#names.for);
    forwarding.remoteAddress = hops.findLast((hop) => !this.#isProxy(hop)) ?? hops[0];
    const protocols = list(this.#names.protocol);
    if (protocols.length > 0) {
      const secure = protocols.every((protocol) => equalsIgnoreAsciiCase(protocol, this.#names.https));
      const port = request.getHeader(this.#names.port) ?? '';
      if (secure) request.setAttribute(SECURE_AT_PROXY, true);
      forwarding.scheme = secure ? 'https' : 'http';
      forwarding.port = /^\d{1,5}$/.test(port) ? Number(port) : secure ? 443 : 80;
    }
    forwarding.host = /^(\[[0-9a-f:.]+\]|[a-z0-9.-]+)(?::\d+)?$/i.exec(request.getHeader(this.#names.host) ?? '')?.[1];
    return chain.doFilter(new ForwardedRequest(request, forwarding), response);
  }

  #trust(key: string, ranges: string[]): void {
    for (const range of ranges.filter((each) => each !== '')) {
      const [, address = '', bits] = /^([^/]*)(?:\/(\d{1,3}))?$/.exec(range) ?? [];
      const most = isIP(address) === 4 ? 32 : 128;
      Assert.state(
        isIP(address) !== 0 && Number(bits ?? most) <= most,
        `${PREFIX}${key} takes addresses and ranges such as 10.0.0.0/8, but has "${range}"`,
      );
      this.#proxies.addSubnet(address, Number(bits ?? most), most === 32 ? 'ipv4' : 'ipv6');
    }
  }

  #isProxy(address: string): boolean {
    const version = isIP(address);
    return version !== 0 && this.#proxies.check(address, version === 4 ? 'ipv4' : 'ipv6');
  }
}
