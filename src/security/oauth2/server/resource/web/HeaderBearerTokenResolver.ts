import { Assert } from '../../../../../lang/Assert.js';
import { Implements } from '../../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import { BearerTokenResolver } from './BearerTokenResolver.js';

/** Takes the whole value of a header for the token. */
@Implements(BearerTokenResolver)
export class HeaderBearerTokenResolver implements BearerTokenResolver {
  readonly #header: string;

  constructor(header: string) {
    Assert.hasText(header, 'The header that carries the token needs a name');
    this.#header = header;
  }

  resolve(request: HttpServletRequest): string | null {
    return request.getHeader(this.#header);
  }
}
