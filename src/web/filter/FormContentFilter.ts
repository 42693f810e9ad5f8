import type { Awaitable } from '../../lang/Awaitable.js';
import { IllegalArgumentException } from '../../lang/Exceptions.js';
import { requireCharset } from '../../lang/internal/charsets.js';
import { Takes } from '../../lang/internal/Takes.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { HttpServletRequestWrapper } from '../../servlet/http/HttpServletRequestWrapper.js';
import { MediaType } from '../http/MediaType.js';
import { cut, decodeEscapes } from '../util/internal/uris.js';
import { OncePerRequestFilter } from './OncePerRequestFilter.js';

type Form = Map<string, string[]>;

/** Makes the form in a PUT, PATCH or DELETE readable as parameters, as a POST's is. One that cannot be read gets a 4xx answer. */
export class FormContentFilter extends OncePerRequestFilter {
  #charset = 'UTF-8';
  #maxContentLength = 2 * 1024 * 1024;
  #maxParameterCount = 1000;

  /** For a form that names none. UTF-8 by default. */
  setCharset(charset: string): void {
    this.#charset = requireCharset(charset);
  }

  /** Ours, not Spring's. In bytes: 2 MiB by default, and no limit if negative. */
  @Takes(Number)
  setMaxContentLength(bytes: number): void {
    this.#maxContentLength = bytes < 0 ? Infinity : bytes;
  }

  /** Ours, not Spring's. 1,000 by default, and no limit if negative. */
  @Takes(Number)
  setMaxParameterCount(count: number): void {
    this.#maxParameterCount = count < 0 ? Infinity : count;
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    const method = request.getMethod();
    const type = method === 'PUT' || method === 'PATCH' || method === 'DELETE' ? formTypeOf(request) : null;
    if (type === null) return chain.doFilter(request, response);
    return this.#read(request, type.getParameter('charset')?.replaceAll('"', '') ?? this.#charset).then((form) => {
      if (form instanceof Map) return chain.doFilter(form.size > 0 ? new FormRequest(request, form) : request, response);
      this.logger.debug(`Refused a form: ${form.reason}`);
      return response.sendError(form.status, form.reason);
    });
  }

  async #read(request: HttpServletRequest, charset: string): Promise<Form | { status: number; reason: string }> {
    const limit = this.#maxContentLength;
    const body = request.getContentLength() > limit ? null : await request.getInputStream().readNBytes(limit + 1);
    if (body === null || body.length > limit) return { status: 413, reason: `The form is larger than ${limit} bytes` };
    // Only what is escaped, or beyond ASCII, depends on the charset. The copy frees a value from the rest of the form.
    const decode = (text: string): string => decodeEscapes(text, /[%+\x80-\xff]/.test(text) ? charset : 'UTF-8', true);
    const form: Form = new Map();
    let count = 0;
    for (const [pair] of body.toString('latin1').matchAll(/[^&]+/g)) {
      if (++count > this.#maxParameterCount)
        return { status: 400, reason: `The form has more than ${this.#maxParameterCount} parameters` };
      try {
        const [escapedName, value] = cut(trimAscii(pair), '=');
        const name = decode(escapedName);
        const values = form.get(name) ?? [];
        if (value !== null) values.push(decode(value));
        form.set(name, values);
      } catch (failure) {
        if (!(failure instanceof IllegalArgumentException)) throw failure;
        return { status: 400, reason: 'The form has a malformed % escape' };
      }
    }
    return form;
  }
}

/** `trim` would also take the byte A0, which may end a character. */
function trimAscii(text: string): string {
  const start = text.search(/[^\t-\r ]|$/);
  let end = text.length;
  while (end > start && '\t\n\v\f\r '.includes(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

function formTypeOf(request: HttpServletRequest): MediaType | null {
  const written = request.getContentType();
  if (!written) return null;
  try {
    const type = MediaType.parseMediaType(written);
    return MediaType.APPLICATION_FORM_URLENCODED.includes(type) ? type : null;
  } catch (failure) {
    if (failure instanceof IllegalArgumentException) return null;
    throw failure;
  }
}

class FormRequest extends HttpServletRequestWrapper {
  readonly #form: Form;

  constructor(request: HttpServletRequest, form: Form) {
    super(request);
    this.#form = form;
  }

  override getParameter(name: string): string | null {
    return super.getParameter(name) ?? this.#form.get(name)?.[0] ?? null;
  }

  override getParameterNames(): string[] {
    return [...new Set([...super.getParameterNames(), ...this.#form.keys()])];
  }

  override getParameterValues(name: string): string[] | null {
    const values = [...(super.getParameterValues(name) ?? []), ...(this.#form.get(name) ?? [])];
    return values.length > 0 ? values : null;
  }

  override getParameterMap(): ReadonlyMap<string, string[]> {
    return new Map(this.getParameterNames().map((name) => [name, this.getParameterValues(name) ?? []]));
  }
}
