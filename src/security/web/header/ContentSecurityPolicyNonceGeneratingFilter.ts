import { randomBytes } from 'node:crypto';
import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../../web/filter/OncePerRequestFilter.js';
import { ChainPosition } from '../internal/ChainPosition.js';
import { ContentSecurityPolicyNonce } from './ContentSecurityPolicyNonce.js';

@Implements(ContentSecurityPolicyNonce)
class LazyNonce implements ContentSecurityPolicyNonce {
  #nonce: string | null = null;

  getNonce(): string {
    return (this.#nonce ??= randomBytes(16).toString('base64').replaceAll('=', ''));
  }
}

/** Gives each request a ContentSecurityPolicyNonce, whose 128 random bits are drawn when it is first read. */
@ChainPosition('ContentSecurityPolicyNonceGeneratingFilter')
export class ContentSecurityPolicyNonceGeneratingFilter extends OncePerRequestFilter {
  #attribute = '_csp';

  /** `_csp` by default. The nonce is also under `ContentSecurityPolicyNonce.name`. */
  setAttributeName(attributeName: string): void {
    Assert.hasLength(attributeName, 'The name of the nonce attribute must not be empty');
    this.#attribute = attributeName;
  }

  protected override doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Awaitable<void> {
    const nonce = new LazyNonce();
    request.setAttribute(ContentSecurityPolicyNonce.name, nonce);
    request.setAttribute(this.#attribute, nonce);
    return chain.doFilter(request, response);
  }
}
