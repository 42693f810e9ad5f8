import { Assert } from '../../../../lang/Assert.js';
import type { Supplier } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { CsrfToken } from '../CsrfToken.js';

/** What pages see: it asks its supplier once, when it is first read. */
@Implements(CsrfToken)
export class LazyCsrfToken implements CsrfToken {
  readonly #supplier: Supplier<CsrfToken>;
  #token: CsrfToken | null = null;

  constructor(supplier: Supplier<CsrfToken>) {
    this.#supplier = supplier;
  }

  getHeaderName(): string {
    return this.#get().getHeaderName();
  }

  getParameterName(): string {
    return this.#get().getParameterName();
  }

  getToken(): string {
    return this.#get().getToken();
  }

  /** So that a handler can return the token, as single-page applications expect. */
  toJSON(): Record<string, string> {
    return { headerName: this.getHeaderName(), parameterName: this.getParameterName(), token: this.getToken() };
  }

  #get(): CsrfToken {
    this.#token ??= requireSync(this.#supplier(), this, 'supplier');
    Assert.state(this.#token != null, 'The supplier given to the CsrfTokenRequestHandler returned no token');
    return this.#token;
  }
}
