import { Assert } from '../../../../lang/Assert.js';
import { NumberFormatException } from '../../../../lang/Exceptions.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../../../servlet/http/HttpServletRequestWrapper.js';
import { parseHttpDate } from '../../../../servlet/internal/httpDates.js';
import type { SavedRequest } from '../SavedRequest.js';

/** Replays a saved request's method, headers and locales, and adds its parameters to the present ones. */
export class SavedRequestAwareWrapper extends HttpServletRequestWrapper {
  readonly #saved: SavedRequest;

  constructor(saved: SavedRequest, request: HttpServletRequest) {
    super(request);
    this.#saved = saved;
  }

  override getMethod(): string {
    return this.#saved.getMethod();
  }

  override getHeader(name: string): string | null {
    return this.#saved.getHeaderValues(name)[0] ?? null;
  }

  override getHeaders(name: string): string[] {
    return this.#saved.getHeaderValues(name);
  }

  override getHeaderNames(): string[] {
    return this.#saved.getHeaderNames();
  }

  override getDateHeader(name: string): number {
    const value = this.getHeader(name);
    if (value === null) return -1;
    const millis = parseHttpDate(value);
    Assert.notNull(millis, `The saved ${name} header is not an HTTP date`);
    return millis;
  }

  override getIntHeader(name: string): number {
    const value = this.getHeader(name) ?? '-1';
    if (!/^[+-]?\d{1,10}$/.test(value)) throw new NumberFormatException(`The saved ${name} header is not a whole number`);
    return Number(value);
  }

  override getContentType(): string | null {
    return this.getHeader('Content-Type');
  }

  override getLocale(): Intl.Locale {
    return this.getLocales()[0] as Intl.Locale;
  }

  override getLocales(): Intl.Locale[] {
    const locales = this.#saved.getLocales();
    return locales.length > 0 ? locales : [new Intl.Locale(new Intl.DateTimeFormat().resolvedOptions().locale)];
  }

  override getParameter(name: string): string | null {
    return super.getParameter(name) ?? this.#saved.getParameterValues(name)?.[0] ?? null;
  }

  override getParameterNames(): string[] {
    return [...new Set([...super.getParameterMap().keys(), ...this.#saved.getParameterMap().keys()])];
  }

  override getParameterValues(name: string): string[] | null {
    const present = super.getParameterValues(name);
    const saved = this.#saved.getParameterValues(name);
    if (present === null || saved === null) return present ?? saved;
    const seen = new Set(present);
    return [...present, ...saved.filter((value) => !seen.has(value))];
  }

  override getParameterMap(): ReadonlyMap<string, string[]> {
    return new Map(this.getParameterNames().map((name) => [name, this.getParameterValues(name) ?? []]));
  }
}
