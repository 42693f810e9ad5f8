import { HttpHeaders } from './http/HttpHeaders.js';
import { HttpStatus } from './http/HttpStatus.js';
import type { MediaType } from './http/MediaType.js';
import { AnsweredServletException } from './internal/AnsweredServletException.js';

/** The path has handlers, but none for the request's method: 405, with an Allow header. */
export class HttpRequestMethodNotSupportedException extends AnsweredServletException {
  readonly #method: string;
  readonly #supported: string[] | null;

  constructor(method: string, supportedMethods: Iterable<string> | null = null) {
    super(HttpStatus.METHOD_NOT_ALLOWED, `This path does not take ${method} requests`);
    this.#method = method;
    this.#supported = supportedMethods && [...supportedMethods];
    if (this.#supported?.length) this.getHeaders().set(HttpHeaders.ALLOW, this.#supported.join(', '));
  }

  getMethod(): string {
    return this.#method;
  }

  getSupportedMethods(): string[] | null {
    return this.#supported;
  }
}

/** A media type that does not suit. The supported ones go out in an Accept header. */
export abstract class HttpMediaTypeException extends AnsweredServletException {
  readonly #supported: readonly MediaType[];

  protected constructor(status: HttpStatus, message: string, supported: readonly MediaType[]) {
    super(status, message);
    this.#supported = supported;
    if (supported.length > 0) this.getHeaders().setAccept(supported);
  }

  getSupportedMediaTypes(): readonly MediaType[] {
    return this.#supported;
  }
}

/** Nothing that the handler produces suits the Accept header: 406. */
export class HttpMediaTypeNotAcceptableException extends HttpMediaTypeException {
  constructor(messageOrSupported: string | readonly MediaType[]) {
    const explained = typeof messageOrSupported === 'string';
    const message = explained ? messageOrSupported : `Accept allows none of: ${messageOrSupported.join(', ')}`;
    super(HttpStatus.NOT_ACCEPTABLE, message, explained ? [] : messageOrSupported);
  }
}

/** The handler cannot read a body of this Content-Type: 415. */
export class HttpMediaTypeNotSupportedException extends HttpMediaTypeException {
  readonly #contentType: MediaType | null;

  constructor(typeOrMessage: MediaType | string | null, supported: readonly MediaType[] = [], method: string | null = null) {
    const explained = typeof typeOrMessage === 'string';
    super(
      HttpStatus.UNSUPPORTED_MEDIA_TYPE,
      explained ? typeOrMessage : `Content-Type must be one of: ${supported.join(', ')}`,
      supported,
    );
    this.#contentType = explained ? null : typeOrMessage;
    if (method === 'PATCH' && supported.length > 0) this.getHeaders().set(HttpHeaders.ACCEPT_PATCH, supported.join(', '));
  }

  getContentType(): MediaType | null {
    return this.#contentType;
  }
}
