import { Assert } from '../../../../lang/Assert.js';
import { Enum } from '../../../../lang/Enum.js';
import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { HeaderWriter } from '../HeaderWriter.js';
import { setIfAbsent } from '../internal/headerValues.js';

/** What the browser is to forget. */
export class Directive extends Enum {
  static readonly CACHE = new Directive('CACHE', 'cache');
  static readonly COOKIES = new Directive('COOKIES', 'cookies');
  static readonly STORAGE = new Directive('STORAGE', 'storage');
  static readonly EXECUTION_CONTEXTS = new Directive('EXECUTION_CONTEXTS', 'executionContexts');
  static readonly ALL = new Directive('ALL', '*');

  readonly #value: string;

  private constructor(name: string, value: string) {
    super(name);
    this.#value = `"${value}"`;
  }

  /** With its quotes. */
  getHeaderValue(): string {
    return this.#value;
  }
}

/** Writes `Clear-Site-Data` over HTTPS, unless the header is set. Usually given to a HeaderWriterLogoutHandler. */
@Implements(HeaderWriter)
export class ClearSiteDataHeaderWriter implements HeaderWriter {
  static readonly Directive = Directive;

  readonly #value: string;

  constructor(...directives: Directive[]) {
    Assert.notEmpty(directives, 'ClearSiteDataHeaderWriter needs at least one directive');
    this.#value = directives.map((directive) => directive.getHeaderValue()).join(', ');
  }

  writeHeaders(request: HttpServletRequest, response: HttpServletResponse): void {
    if (request.isSecure()) setIfAbsent(response, 'Clear-Site-Data', this.#value);
  }

  toString(): string {
    return `ClearSiteDataHeaderWriter [${this.#value}]`;
  }
}

export declare namespace ClearSiteDataHeaderWriter {
  type Directive = (typeof ClearSiteDataHeaderWriter.Directive)['prototype'];
}
