import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { Header } from '../Header.js';
import { HeaderWriter } from '../HeaderWriter.js';

/** Writes fixed headers, each unless it is set. */
@Implements(HeaderWriter)
export class StaticHeadersWriter implements HeaderWriter {
  readonly #headers: readonly Header[];

  constructor(headers: Iterable<Header>);
  constructor(name: string, ...values: string[]);
  constructor(first: string | Iterable<Header>, ...values: string[]) {
    this.#headers = typeof first === 'string' ? [new Header(first, ...values)] : [...first];
    Assert.notEmpty(this.#headers, 'StaticHeadersWriter needs at least one header');
  }

  writeHeaders(_request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    for (const header of this.#headers) {
      const name = header.getName();
      if (response.containsHeader(name)) continue;
      // By index, since iterating over a frozen array is slow.
      const values = header.getValues();
      for (let index = 0; index < values.length; index++) response.addHeader(name, values[index] as string);
    }
  }

  toString(): string {
    return `${this.constructor.name} [${this.#headers.join(', ')}]`;
  }
}
