import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Predicate } from '../../lang/Functions.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { decodeText, isSupportedCharset } from '../../lang/internal/charsets.js';
import { Takes } from '../../lang/internal/Takes.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { ContentCachingRequestWrapper } from '../util/ContentCachingRequestWrapper.js';
import { cut } from '../util/internal/uris.js';
import { WebUtils } from '../util/WebUtils.js';
import { OncePerRequestFilter } from './OncePerRequestFilter.js';

const MASK = 'masked';
const isNotCredential = (header: string): boolean => !/^(cookie|(proxy-)?authorization|x-(csrf|xsrf|auth)-token)$/i.test(header);

/** Makes a message before and after each request, for a subclass to log. */
export abstract class AbstractRequestLoggingFilter extends OncePerRequestFilter {
  static readonly DEFAULT_BEFORE_MESSAGE_PREFIX = 'Before request [';
  static readonly DEFAULT_BEFORE_MESSAGE_SUFFIX = ']';
  static readonly DEFAULT_AFTER_MESSAGE_PREFIX = 'After request [';
  static readonly DEFAULT_AFTER_MESSAGE_SUFFIX = ']';

  #includeQueryString = false;
  #includeClientInfo = false;
  #includeHeaders = false;
  #includePayload = false;
  #showsParameter: Predicate<string> | null = null;
  #showsHeader: Predicate<string> | null = null;
  #maxPayloadLength = 50;
  #beforePrefix: string = AbstractRequestLoggingFilter.DEFAULT_BEFORE_MESSAGE_PREFIX;
  #beforeSuffix: string = AbstractRequestLoggingFilter.DEFAULT_BEFORE_MESSAGE_SUFFIX;
  #afterPrefix: string = AbstractRequestLoggingFilter.DEFAULT_AFTER_MESSAGE_PREFIX;
  #afterSuffix: string = AbstractRequestLoggingFilter.DEFAULT_AFTER_MESSAGE_SUFFIX;

  /** False by default. */
  @Takes(Boolean)
  setIncludeQueryString(include: boolean): void {
    this.#includeQueryString = include;
  }

  protected isIncludeQueryString(): boolean {
    return this.#includeQueryString;
  }

  /** The address, the user, and the first 8 characters of the session id. False by default. */
  @Takes(Boolean)
  setIncludeClientInfo(include: boolean): void {
    this.#includeClientInfo = include;
  }

  protected isIncludeClientInfo(): boolean {
    return this.#includeClientInfo;
  }

  /** False by default. */
  @Takes(Boolean)
  setIncludeHeaders(include: boolean): void {
    this.#includeHeaders = include;
  }

  protected isIncludeHeaders(): boolean {
    return this.#includeHeaders;
  }

  /** As much of the body as the application has read, which may hold a password. False by default. */
  @Takes(Boolean)
  setIncludePayload(include: boolean): void {
    this.#includePayload = include;
  }

  protected isIncludePayload(): boolean {
    return this.#includePayload;
  }

  /** The query parameters whose values are shown. By default, all. */
  setQueryParamPredicate(predicate: Predicate<string> | null): void {
    this.#showsParameter = predicate;
  }

  protected getQueryParamPredicate(): Predicate<string> | null {
    return this.#showsParameter;
  }

  /** The headers whose values are shown. By default, all but cookies, credentials and tokens. */
  setHeaderPredicate(predicate: Predicate<string> | null): void {
    this.#showsHeader = predicate;
  }

  protected getHeaderPredicate(): Predicate<string> | null {
    return this.#showsHeader;
  }

  /** In bytes; 50 by default. */
  @Takes(Number)
  setMaxPayloadLength(length: number): void {
    Assert.isTrue(length >= 0, 'maxPayloadLength must not be negative');
    this.#maxPayloadLength = length;
  }

  protected getMaxPayloadLength(): number {
    return this.#maxPayloadLength;
  }

  setBeforeMessagePrefix(text: string): void {
    this.#beforePrefix = text;
  }

  setBeforeMessageSuffix(text: string): void {
    this.#beforeSuffix = text;
  }

  setAfterMessagePrefix(text: string): void {
    this.#afterPrefix = text;
  }

  setAfterMessageSuffix(text: string): void {
    this.#afterSuffix = text;
  }

  protected override shouldNotFilterAsyncDispatch(): boolean {
    return false;
  }

  protected async doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    const first = !this.isAsyncDispatch(request);
    const caching = first && this.#asks('isIncludePayload') && !(request instanceof ContentCachingRequestWrapper);
    const passed = caching ? new ContentCachingRequestWrapper(request, this.getMaxPayloadLength()) : request;
    const logging = requireSync(this.shouldLog(passed), this, 'shouldLog');
    if (logging && first) await this.beforeRequest(passed, this.createMessage(passed, this.#beforePrefix, this.#beforeSuffix));
    try {
      await chain.doFilter(passed, response);
    } finally {
      if (logging && !this.isAsyncStarted(passed))
        await this.afterRequest(passed, this.createMessage(passed, this.#afterPrefix, this.#afterSuffix));
    }
  }

  protected createMessage(request: HttpServletRequest, prefix: string, suffix: string): string {
    const query = this.#asks('isIncludeQueryString') ? this.#query(request) : '';
    const details: Record<string, string | null> = {};
    if (this.#asks('isIncludeClientInfo')) {
      details.client = request.getRemoteAddr() || null;
      details.session = request.getSession(false)?.getId().slice(0, 8) ?? null;
      details.user = request.getRemoteUser();
    }
    if (this.#asks('isIncludeHeaders')) details.headers = this.#headers(request);
    if (this.#asks('isIncludePayload')) details.payload = this.getMessagePayload(request);
    const shown = Object.entries(details).map(([name, value]) => (value === null ? '' : `, ${name}=${value}`));
    return `${prefix}${request.getMethod()} ${request.getRequestURI()}${query}${shown.join('')}${suffix}`;
  }

  /** Null if none of the body has been read. */
  protected getMessagePayload(request: HttpServletRequest): string | null {
    const caching = WebUtils.getNativeRequest(request, ContentCachingRequestWrapper);
    const bytes = caching?.getContentAsByteArray();
    if (!caching || !bytes?.length) return null;
    const charset = caching.getCharacterEncoding();
    return isSupportedCharset(charset) ? decodeText(bytes.subarray(0, this.getMaxPayloadLength()), charset) : '[unknown]';
  }

  /** True by default. */
  protected shouldLog(_request: HttpServletRequest): boolean {
    return true;
  }

  protected abstract beforeRequest(request: HttpServletRequest, message: string): Awaitable<void>;

  /** Also called when the request failed. */
  protected abstract afterRequest(request: HttpServletRequest, message: string): Awaitable<void>;

  #asks(hook: `isInclude${'QueryString' | 'ClientInfo' | 'Headers' | 'Payload'}`): boolean {
    return requireSync(this[hook](), this, hook);
  }

  #query(request: HttpServletRequest): string {
    const shows = this.getQueryParamPredicate() ?? (() => true);
    const pairs = request
      .getQueryString()
      ?.split('&')
      .map((pair) => {
        const [name] = cut(pair, '=');
        return requireSync(shows(name), this, 'queryParamPredicate') ? pair : `${name}=${MASK}`;
      });
    return pairs ? `?${pairs.join('&')}` : '';
  }

  #headers(request: HttpServletRequest): string {
    const shows = this.getHeaderPredicate() ?? isNotCredential;
    const lines = request.getHeaderNames().map((name) => {
      const values = requireSync(shows(name), this, 'headerPredicate') ? request.getHeaders(name) : [MASK];
      return `${name}:"${values.join('", "')}"`;
    });
    return `[${lines.join(', ')}]`;
  }
}
