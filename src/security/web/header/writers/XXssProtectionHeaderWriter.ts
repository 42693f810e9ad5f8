import { Assert } from '../../../../lang/Assert.js';
import { Enum } from '../../../../lang/Enum.js';
import { Implements } from '../../../../lang/Implements.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { inSecurity5Request } from '../../../core/internal/security5.js';
import { HeaderWriter } from '../HeaderWriter.js';
import { setIfAbsent } from '../internal/headerValues.js';

/** A value of `X-XSS-Protection`. */
export class HeaderValue extends Enum {
  static readonly DISABLED = new HeaderValue('DISABLED', '0');
  static readonly ENABLED = new HeaderValue('ENABLED', '1');
  static readonly ENABLED_MODE_BLOCK = new HeaderValue('ENABLED_MODE_BLOCK', '1; mode=block');

  readonly #value: string;

  private constructor(name: string, value: string) {
    super(name);
    this.#value = value;
  }

  /** The constant with this header value, or null. */
  static from(headerValue: string): HeaderValue | null {
    return HeaderValue.values().find((each) => each.#value === headerValue) ?? null;
  }

  override toString(): string {
    return this.#value;
  }
}

/** Writes `X-XSS-Protection`, unless it is set. The default, `0`, turns off the filter of old browsers, which did harm. */
@Implements(HeaderWriter)
export class XXssProtectionHeaderWriter implements HeaderWriter {
  static readonly HeaderValue = HeaderValue;

  #value: HeaderValue | null = null;

  writeHeaders(_request: HttpServletRequest, response: HttpServletResponse): void {
    setIfAbsent(response, 'X-XSS-Protection', this.#text());
  }

  @Takes(HeaderValue)
  setHeaderValue(headerValue: HeaderValue): void {
    Assert.isInstanceOf(HeaderValue, headerValue, 'setHeaderValue takes a constant');
    this.#value = headerValue;
  }

  toString(): string {
    return `XXssProtectionHeaderWriter [${this.#text()}]`;
  }

  #text(): string {
    return (this.#value ?? (inSecurity5Request() ? HeaderValue.ENABLED_MODE_BLOCK : HeaderValue.DISABLED)).toString();
  }
}

export declare namespace XXssProtectionHeaderWriter {
  type HeaderValue = (typeof XXssProtectionHeaderWriter.HeaderValue)['prototype'];
}
