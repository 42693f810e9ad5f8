import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { InetAddressMatcher } from '../../../util/matcher/InetAddressMatcher.js';
import { InetAddressMatchers } from '../../../util/matcher/InetAddressMatchers.js';
import { RequestMatcher } from './RequestMatcher.js';

/** Matches the client's address against an address or a CIDR range. IPv4 and IPv6 never match each other. */
@Implements(RequestMatcher)
export class IpAddressMatcher implements RequestMatcher {
  readonly #range: InetAddressMatcher;
  readonly #text: string;

  constructor(ipAddress: string) {
    this.#range = InetAddressMatchers.fromIpAddress(ipAddress);
    this.#text = ipAddress;
  }

  matches(requestOrAddress: HttpServletRequest | string | null): boolean {
    if (requestOrAddress === null) return false;
    return this.#range.matches(typeof requestOrAddress === 'string' ? requestOrAddress : requestOrAddress.getRemoteAddr());
  }

  toString(): string {
    return `IpAddress [${this.#text}]`;
  }
}
