import type { Supplier } from '../../../lang/Functions.js';
import { AuthorizationDecision } from '../../authorization/AuthorizationDecision.js';
import type { AuthorizationResult } from '../../authorization/AuthorizationResult.js';
import { BuiltInManager } from '../../authorization/internal/BuiltInManager.js';
import type { Authentication } from '../../core/Authentication.js';
import { IpAddressMatcher } from '../util/matcher/IpAddressMatcher.js';
import type { RequestAuthorizationContext } from './intercept/RequestAuthorizationContext.js';

/** Grants to requests from an address or a range of them. */
export class IpAddressAuthorizationManager extends BuiltInManager<RequestAuthorizationContext> {
  readonly #range: string;
  readonly #matcher: IpAddressMatcher;

  private constructor(ipAddress: string) {
    super();
    this.#range = ipAddress;
    this.#matcher = new IpAddressMatcher(ipAddress);
  }

  /** Takes an IPv4 or IPv6 address, with or without a `/prefix` length. */
  static hasIpAddress(ipAddress: string): IpAddressAuthorizationManager {
    return new IpAddressAuthorizationManager(ipAddress);
  }

  authorize(_authentication: Supplier<Authentication | null>, context: RequestAuthorizationContext): AuthorizationResult {
    return new AuthorizationDecision(this.#matcher.matches(context.getRequest()));
  }

  override toString(): string {
    return `hasIpAddress('${this.#range}')`;
  }
}
