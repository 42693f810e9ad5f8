import { createHash } from 'node:crypto';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { Takes } from '../../lang/internal/Takes.js';
import type { InputStream } from '../../lang/io/InputStream.js';
import type { PrintWriter } from '../../lang/io/PrintWriter.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import type { ServletOutputStream } from '../../servlet/ServletOutputStream.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import { checkNotModified } from '../http/internal/checkNotModified.js';
import { ContentCachingResponseWrapper } from '../util/ContentCachingResponseWrapper.js';
import { OncePerRequestFilter } from './OncePerRequestFilter.js';

const STREAMING = 'org.springframework.web.filter.ShallowEtagHeaderFilter.STREAMING';

/** Holds a response in memory, gives it an ETag made from its body, and answers 304 when the client has that one. */
export class ShallowEtagHeaderFilter extends OncePerRequestFilter {
  #weak = false;

  @Takes(Boolean)
  setWriteWeakETag(weak: boolean): void {
    this.#weak = weak;
  }

  isWriteWeakETag(): boolean {
    return this.#weak;
  }

  protected override shouldNotFilterAsyncDispatch(): boolean {
    return false;
  }

  protected async doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    const held = response instanceof HeldResponse ? response : new HeldResponse(response, request);
    await chain.doFilter(request, held);
    if (this.isAsyncStarted(request) || isStreaming(request)) return;
    if (
      requireSync(
        this.isEligibleForEtag(request, held, held.getStatus(), held.getContentInputStream()),
        this,
        'isEligibleForEtag',
      )
    ) {
      const raw = held.getResponse() as HttpServletResponse;
      const etag = held.getHeader('ETag') || (await this.generateETagHeaderValue(held.getContentInputStream(), this.#weak));
      raw.setHeader('ETag', etag);
      if (checkNotModified(request, raw, etag, -1)) return;
    }
    held.copyBodyToResponse();
  }

  /** By default, an uncommitted 2xx answer to a GET, without `no-store`. */
  protected isEligibleForEtag(
    request: HttpServletRequest,
    response: HttpServletResponse,
    status: number,
    _body: InputStream,
  ): boolean {
    const storable = !response.getHeader('Cache-Control')?.includes('no-store');
    return !response.isCommitted() && status >= 200 && status < 300 && request.getMethod() === 'GET' && storable;
  }

  /** By default, "0" and the body's MD5, in quotes. */
  protected generateETagHeaderValue(body: InputStream, weak: boolean): Awaitable<string> {
    return body.readAllBytes().then((bytes) => `${weak ? 'W/' : ''}"0${createHash('md5').update(bytes).digest('hex')}"`);
  }

  /** Lets this request's response stream, with no ETag. Call it before writing. */
  static disableContentCaching(request: ServletRequest): void {
    Assert.notNull(request, 'disableContentCaching needs a request');
    request.setAttribute(STREAMING, true);
  }
}

const isStreaming = (request: ServletRequest): boolean => request.getAttribute(STREAMING) !== null;

/** Holds the body only while an ETag still has to be made from it. */
class HeldResponse extends ContentCachingResponseWrapper {
  readonly #request: HttpServletRequest;

  constructor(response: HttpServletResponse, request: HttpServletRequest) {
    super(response);
    this.#request = request;
  }

  override getOutputStream(): ServletOutputStream {
    return this.#passesThrough() ? this.getResponse().getOutputStream() : super.getOutputStream();
  }

  override getWriter(): PrintWriter {
    return this.#passesThrough() ? this.getResponse().getWriter() : super.getWriter();
  }

  #passesThrough(): boolean {
    return isStreaming(this.#request) || Boolean(this.getHeader('ETag'));
  }
}
