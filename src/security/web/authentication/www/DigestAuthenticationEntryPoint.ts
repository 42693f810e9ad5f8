import { InitializingBean } from '../../../../context/beans/factory/InitializingBean.js';
import { Ordered } from '../../../../context/core/Ordered.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { AuthenticationException } from '../../../core/AuthenticationException.js';
import { AuthenticationEntryPoint } from '../../AuthenticationEntryPoint.js';
import { nonceFor } from './internal/digests.js';
import { digestSettingsOf } from './internal/digestSettingsOf.js';
import { quoted } from './internal/quoted.js';
import { NonceExpiredException } from './NonceExpiredException.js';

/** Sends a 401 error with a Digest challenge. It needs a realm, and a secret key with which it signs nonces. */
@Implements(AuthenticationEntryPoint, InitializingBean, Ordered)
export class DigestAuthenticationEntryPoint implements AuthenticationEntryPoint, InitializingBean, Ordered {
  #key: string | null = null;
  #realmName: string | null = null;
  #nonceValiditySeconds = 300;
  #order = Ordered.LOWEST_PRECEDENCE;

  afterPropertiesSet(): Awaitable<void> {
    digestSettingsOf(this);
  }

  commence(_request: HttpServletRequest, response: HttpServletResponse, exception: AuthenticationException): Awaitable<void> {
    const { realm, key } = digestSettingsOf(this);
    const nonce = nonceFor(Date.now() + this.#nonceValiditySeconds * 1000, key);
    const stale = exception instanceof NonceExpiredException ? ', stale="true"' : '';
    response.addHeader('WWW-Authenticate', `Digest realm=${quoted(realm)}, qop="auth", nonce="${nonce}"${stale}`);
    response.sendError(HttpServletResponse.SC_UNAUTHORIZED, 'Unauthorized');
  }

  getKey(): string | null {
    return this.#key;
  }

  setKey(key: string): void {
    this.#key = key;
  }

  getRealmName(): string | null {
    return this.#realmName;
  }

  setRealmName(realmName: string): void {
    this.#realmName = realmName;
  }

  getNonceValiditySeconds(): number {
    return this.#nonceValiditySeconds;
  }

  /** 300 by default. */
  @Takes(Number)
  setNonceValiditySeconds(seconds: number): void {
    this.#nonceValiditySeconds = seconds;
  }

  getOrder(): number {
    return this.#order;
  }

  @Takes(Number)
  setOrder(order: number): void {
    this.#order = order;
  }
}
