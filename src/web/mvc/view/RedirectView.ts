import { Assert } from '../../../lang/Assert.js';
import { Enum } from '../../../lang/Enum.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { HttpStatus } from '../../http/HttpStatus.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { HttpStatusCode } from '../../http/HttpStatusCode.js';
import { HandlerMapping } from '../HandlerMapping.js';
import { View } from '../View.js';

const isSimple = (value: unknown): boolean =>
  value instanceof Enum || ['string', 'number', 'boolean', 'bigint'].includes(typeof value);

/** As a path segment: the characters that RFC 3986 allows there stay as they are. */
const encodeSegment = (text: string): string =>
  encodeURIComponent(text).replace(/%(24|26|2B|2C|3A|3B|3D|40)/g, decodeURIComponent);

/** Redirects. `{name}` in the URL is filled from the model or the path variables, and the model's other simple values join the query. */
export class RedirectView extends View {
  readonly #url: string;
  readonly #contextRelative: boolean;
  #exposeModelAttributes = true;
  #status: HttpStatusCode | null = null;

  /** `contextRelative` puts the context path before a leading slash. */
  constructor(url: string, contextRelative = false) {
    super();
    this.#url = url;
    this.#contextRelative = contextRelative;
  }

  getUrl(): string {
    return this.#url;
  }

  /** 302 by default. */
  @Takes(HttpStatus)
  setStatusCode(status: HttpStatusCode): void {
    this.#status = status;
  }

  /** True by default. */
  @Takes(Boolean)
  setExposeModelAttributes(expose: boolean): void {
    this.#exposeModelAttributes = expose;
  }

  override isRedirectView(): boolean {
    return true;
  }

  render(model: ReadonlyMap<string, unknown>, request: HttpServletRequest, response: HttpServletResponse): void {
    const unused = new Map(model);
    const variables = request.getAttribute<Map<string, string>>(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
    const filled = this.#url.replace(/\{([^/{}]+)\}/g, (_whole, name: string) => {
      const value = model.get(name) ?? variables?.get(name);
      Assert.isTrue(value != null, 'The redirect URL has a {variable} that neither the model nor the path gives');
      unused.delete(name);
      return encodeSegment((value as string).toString());
    });
    // An empty variable must not turn the next one into a host.
    const expanded = this.#url.startsWith('//') ? filled : filled.replace(/^\/+/, '/');
    const prefix = this.#contextRelative && expanded.startsWith('/') ? request.getContextPath().replace(/^\/+/, '/') : '';
    const target = response.encodeRedirectURL(prefix + (this.#exposeModelAttributes ? withQuery(expanded, unused) : expanded));
    const status = this.#status ?? request.getAttribute<HttpStatusCode>(View.RESPONSE_STATUS_ATTRIBUTE);
    if (!status) return response.sendRedirect(target);
    response.setStatus(status.value());
    response.setHeader('Location', target);
  }
}

function withQuery(url: string, model: ReadonlyMap<string, unknown>): string {
  const query = new URLSearchParams();
  for (const [name, value] of model) {
    const values = [value].flat();
    if (values.every(isSimple)) for (const each of values) query.append(name, String(each));
  }
  if (query.size === 0) return url;
  const end = url.includes('#') ? url.indexOf('#') : url.length;
  return `${url.slice(0, end)}${url.slice(0, end).includes('?') ? '&' : '?'}${query.toString()}${url.slice(end)}`;
}
