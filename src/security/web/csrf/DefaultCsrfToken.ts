import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { CsrfToken } from './CsrfToken.js';

/** A CsrfToken of fixed values. */
@Implements(CsrfToken)
export class DefaultCsrfToken implements CsrfToken {
  readonly #headerName: string;
  readonly #parameterName: string;
  readonly #token: string;

  constructor(headerName: string, parameterName: string, token: string) {
    Assert.hasLength(headerName, 'A CSRF token needs a header name');
    Assert.hasLength(parameterName, 'A CSRF token needs a parameter name');
    Assert.hasLength(token, 'A CSRF token needs a value');
    this.#headerName = headerName;
    this.#parameterName = parameterName;
    this.#token = token;
  }

  getHeaderName(): string {
    return this.#headerName;
  }

  getParameterName(): string {
    return this.#parameterName;
  }

  getToken(): string {
    return this.#token;
  }
}
