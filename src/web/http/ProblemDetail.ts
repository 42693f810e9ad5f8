import { HttpStatus } from './HttpStatus.js';
import type { HttpStatusCode } from './HttpStatusCode.js';
import { codeOf } from './internal/statuses.js';

/** An error body as RFC 9457 describes it. Returned from a handler, it sets the status and is sent as `application/problem+json`. */
export class ProblemDetail {
  #type: string | null = null;
  #title: string | null = null;
  #status: number;
  #detail: string | null = null;
  #instance: string | null = null;
  #properties: Map<string, unknown> | null = null;

  protected constructor(status: number) {
    this.#status = status;
  }

  static forStatus(status: HttpStatusCode | number): ProblemDetail {
    return new ProblemDetail(codeOf(status));
  }

  static forStatusAndDetail(status: HttpStatusCode | number, detail: string | null): ProblemDetail {
    const problem = ProblemDetail.forStatus(status);
    problem.setDetail(detail);
    return problem;
  }

  getType(): string | null {
    return this.#type;
  }

  setType(type: string | URL | null): void {
    this.#type = type && String(type);
  }

  /** The status's reason phrase, unless one is set. */
  getTitle(): string | null {
    return this.#title ?? HttpStatus.resolve(this.#status)?.getReasonPhrase() ?? null;
  }

  setTitle(title: string | null): void {
    this.#title = title;
  }

  getStatus(): number {
    return this.#status;
  }

  setStatus(status: HttpStatusCode | number): void {
    this.#status = codeOf(status);
  }

  getDetail(): string | null {
    return this.#detail;
  }

  setDetail(detail: string | null): void {
    this.#detail = detail;
  }

  getInstance(): string | null {
    return this.#instance;
  }

  /** MVC fills in the request's path when there is none. */
  setInstance(instance: string | URL | null): void {
    this.#instance = instance && String(instance);
  }

  getProperties(): Map<string, unknown> | null {
    return this.#properties;
  }

  /** Adds a member beside the standard ones. */
  setProperty(name: string, value: unknown): void {
    (this.#properties ??= new Map()).set(name, value);
  }

  toJSON(): Record<string, unknown> {
    const standard = {
      type: this.#type,
      title: this.getTitle(),
      status: this.#status,
      detail: this.#detail,
      instance: this.#instance,
    };
    return Object.fromEntries([...Object.entries(standard).filter(([, value]) => value), ...(this.#properties ?? [])]);
  }
}
