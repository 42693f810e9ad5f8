import { Assert } from '../../../../lang/Assert.js';
import { IllegalStateException } from '../../../../lang/Exceptions.js';
import type { Predicate } from '../../../../lang/Functions.js';
import { isPromise } from '../../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { FirewalledRequest } from '../FirewalledRequest.js';
import { RequestRejectedException } from '../RequestRejectedException.js';

/** One of StrictHttpFirewall's predicates, with what to say when it fails. */
export class TextRule {
  allows: Predicate<string>;
  readonly #what: string;
  readonly #setter: string;

  constructor(what: string, setter: string, allows: Predicate<string>) {
    this.allows = allows;
    this.#what = what;
    this.#setter = setter;
  }

  set(allows: Predicate<string>): void {
    Assert.isTrue(typeof allows === 'function', `${this.#setter} takes a function from text to boolean`);
    this.allows = allows;
  }

  /** `name` is that of the header or parameter, and is shown only if it is plain. */
  check(text: string | null, name?: string): void {
    if (text === null) return;
    const allowed: unknown = this.allows(text);
    if (allowed === true) return;
    if (isPromise(allowed)) {
      allowed.then(undefined, () => undefined);
      throw new IllegalStateException(`The function given to ${this.#setter} returned a promise, but must answer at once`);
    }
    const which = name !== undefined && /^[\w.-]{1,64}$/.test(name) ? ` "${name}"` : '';
    throw new RequestRejectedException(
      `${this.#what}${which} is not allowed. To allow it, call ${this.#setter} on the StrictHttpFirewall.`,
    );
  }
}

export type LazyRules = Readonly<Record<'headerName' | 'headerValue' | 'parameterName' | 'parameterValue', TextRule>>;

/** Checks each header and parameter as it is read. */
export class StrictFirewalledRequest extends FirewalledRequest {
  readonly #rules: LazyRules;

  constructor(request: HttpServletRequest, rules: LazyRules) {
    super(request);
    this.#rules = rules;
  }

  /** Nothing was changed. */
  reset(): void {}

  override getDateHeader(name: string): number {
    this.#rules.headerName.check(name);
    return super.getDateHeader(name);
  }

  override getIntHeader(name: string): number {
    this.#rules.headerName.check(name);
    return super.getIntHeader(name);
  }

  override getHeader(name: string): string | null {
    this.#rules.headerName.check(name);
    const value = super.getHeader(name);
    this.#rules.headerValue.check(value, name);
    return value;
  }

  override getHeaders(name: string): string[] {
    this.#rules.headerName.check(name);
    const values = super.getHeaders(name);
    for (const value of values) this.#rules.headerValue.check(value, name);
    return values;
  }

  override getHeaderNames(): string[] {
    const names = super.getHeaderNames();
    for (const name of names) this.#rules.headerName.check(name);
    return names;
  }

  override getParameter(name: string): string | null {
    this.#rules.parameterName.check(name);
    const value = super.getParameter(name);
    this.#rules.parameterValue.check(value, name);
    return value;
  }

  override getParameterValues(name: string): string[] | null {
    this.#rules.parameterName.check(name);
    const values = super.getParameterValues(name);
    for (const value of values ?? []) this.#rules.parameterValue.check(value, name);
    return values;
  }

  override getParameterNames(): string[] {
    const names = super.getParameterNames();
    for (const name of names) this.#rules.parameterName.check(name);
    return names;
  }

  override getParameterMap(): ReadonlyMap<string, string[]> {
    const parameters = super.getParameterMap();
    for (const [name, values] of parameters) {
      this.#rules.parameterName.check(name);
      for (const value of values) this.#rules.parameterValue.check(value, name);
    }
    return parameters;
  }
}
