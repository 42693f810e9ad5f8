import type { Consumer } from '../../lang/Functions.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import type { CacheControl } from './CacheControl.js';
import { HttpEntity } from './HttpEntity.js';
import { HttpHeaders } from './HttpHeaders.js';
import type { HttpMethod } from './HttpMethod.js';
import { HttpStatus } from './HttpStatus.js';
import { HttpStatusCode } from './HttpStatusCode.js';
import type { MediaType } from './MediaType.js';
import type { ProblemDetail } from './ProblemDetail.js';

/** A whole answer, for a handler to return: status, headers and body. */
export class ResponseEntity<T = unknown> extends HttpEntity<T> {
  readonly #status: HttpStatusCode;

  constructor(status: HttpStatusCode);
  constructor(bodyOrHeaders: T | HttpHeaders | null, status: HttpStatusCode);
  constructor(body: T | null, headers: HttpHeaders | null, status: HttpStatusCode | number);
  constructor(...given: unknown[]) {
    const status = given.pop() as HttpStatusCode | number;
    super(given[0] as T, given[1] as HttpHeaders);
    this.#status = typeof status === 'number' ? HttpStatusCode.valueOf(status) : status;
  }

  static status(status: HttpStatusCode | number): ResponseEntity.BodyBuilder {
    return new Builder(status);
  }

  static ok(): ResponseEntity.BodyBuilder;
  static ok<T>(body: T | null): ResponseEntity<T>;
  static ok<T>(...body: T[]): ResponseEntity.BodyBuilder | ResponseEntity<T> {
    const builder = new Builder(HttpStatus.OK);
    return body.length === 0 ? builder : builder.body(body[0] as T);
  }

  /** A builder with the problem as its body and status. */
  static of(problem: ProblemDetail): ResponseEntity.HeadersBuilder {
    return new Builder(problem.getStatus(), problem);
  }

  /** 200 with the body, or 404 without one. */
  static ofNullable<T>(body: T | null | undefined): ResponseEntity<T> {
    return body == null ? ResponseEntity.notFound().build() : ResponseEntity.ok(body);
  }

  static created(location: string | URL): ResponseEntity.BodyBuilder {
    return new Builder(HttpStatus.CREATED).location(location);
  }

  static accepted(): ResponseEntity.BodyBuilder {
    return new Builder(HttpStatus.ACCEPTED);
  }

  static noContent(): ResponseEntity.HeadersBuilder {
    return new Builder(HttpStatus.NO_CONTENT);
  }

  static badRequest(): ResponseEntity.BodyBuilder {
    return new Builder(HttpStatus.BAD_REQUEST);
  }

  static notFound(): ResponseEntity.HeadersBuilder {
    return new Builder(HttpStatus.NOT_FOUND);
  }

  static internalServerError(): ResponseEntity.BodyBuilder {
    return new Builder(HttpStatus.INTERNAL_SERVER_ERROR);
  }

  getStatusCode(): HttpStatusCode {
    return this.#status;
  }
}

export declare namespace ResponseEntity {
  /** Builds an answer without a body. */
  interface HeadersBuilder {
    header(name: string, ...values: string[]): this;
    headers(headers: HttpHeaders | Consumer<HttpHeaders> | null): this;
    allow(...methods: HttpMethod[]): this;
    eTag(tag: string | null): this;
    lastModified(time: Date | number): this;
    location(location: string | URL): this;
    cacheControl(control: CacheControl): this;
    varyBy(...headers: string[]): this;
    build<T = never>(): ResponseEntity<T>;
  }

  /** Builds an answer that may have a body. */
  interface BodyBuilder extends HeadersBuilder {
    contentLength(length: number): this;
    contentType(type: MediaType): this;
    body<T>(body: T | null): ResponseEntity<T>;
  }
}

class Builder implements ResponseEntity.BodyBuilder {
  readonly #status: HttpStatusCode | number;
  readonly #problem: ProblemDetail | null;
  readonly #headers = new HttpHeaders();

  constructor(status: HttpStatusCode | number, problem: ProblemDetail | null = null) {
    this.#status = status;
    this.#problem = problem;
  }

  header(name: string, ...values: string[]): this {
    return this.headers((headers) => headers.addAll(name, values));
  }

  headers(headers: HttpHeaders | Consumer<HttpHeaders> | null): this {
    if (typeof headers === 'function') requireSync(headers(this.#headers), this, 'headers');
    else if (headers) this.#headers.putAll(headers);
    return this;
  }

  allow(...methods: HttpMethod[]): this {
    return this.headers((headers) => headers.setAllow(methods));
  }

  eTag(tag: string | null): this {
    return this.headers((headers) => headers.setETag(tag));
  }

  lastModified(time: Date | number): this {
    return this.headers((headers) => headers.setLastModified(time));
  }

  location(location: string | URL): this {
    return this.headers((headers) => headers.setLocation(location));
  }

  cacheControl(control: CacheControl): this {
    return this.headers((headers) => headers.setCacheControl(control));
  }

  varyBy(...names: string[]): this {
    return this.headers((headers) => headers.set(HttpHeaders.VARY, names.join(', ')));
  }

  contentLength(length: number): this {
    return this.headers((headers) => headers.setContentLength(length));
  }

  contentType(type: MediaType): this {
    return this.headers((headers) => headers.setContentType(type));
  }

  build<T>(): ResponseEntity<T> {
    return this.body(this.#problem as T | null);
  }

  body<T>(body: T | null): ResponseEntity<T> {
    return new ResponseEntity<T>(body, this.#headers, this.#status);
  }
}
