import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { requireCharset } from '../../lang/internal/charsets.js';
import { Takes } from '../../lang/internal/Takes.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from './OncePerRequestFilter.js';

/** Gives a character encoding to requests that name none, or forces it on requests and responses. */
export class CharacterEncodingFilter extends OncePerRequestFilter {
  #encoding: string | null = null;
  #forceRequest: boolean;
  #forceResponse: boolean;

  /** One flag counts for both the request and the response. */
  constructor(encoding?: string, forceRequestEncoding = false, forceResponseEncoding = forceRequestEncoding) {
    super();
    if (encoding !== undefined) {
      Assert.hasLength(encoding, 'The encoding must not be empty');
      this.#encoding = requireCharset(encoding);
    }
    this.#forceRequest = forceRequestEncoding;
    this.#forceResponse = forceResponseEncoding;
  }

  setEncoding(encoding: string | null): void {
    this.#encoding = encoding === null ? null : requireCharset(encoding);
  }

  getEncoding(): string | null {
    return this.#encoding;
  }

  /** For both the request and the response. */
  @Takes(Boolean)
  setForceEncoding(force: boolean): void {
    this.#forceRequest = this.#forceResponse = force;
  }

  @Takes(Boolean)
  setForceRequestEncoding(force: boolean): void {
    this.#forceRequest = force;
  }

  isForceRequestEncoding(): boolean {
    return this.#forceRequest;
  }

  @Takes(Boolean)
  setForceResponseEncoding(force: boolean): void {
    this.#forceResponse = force;
  }

  isForceResponseEncoding(): boolean {
    return this.#forceResponse;
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    const encoding = requireSync(this.getEncoding(), this, 'getEncoding');
    if (encoding !== null) {
      if (this.isForceRequestEncoding() || request.getCharacterEncoding() === null) request.setCharacterEncoding(encoding);
      if (this.isForceResponseEncoding()) response.setCharacterEncoding(encoding);
    }
    return chain.doFilter(request, response);
  }
}
