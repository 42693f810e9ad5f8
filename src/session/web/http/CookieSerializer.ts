import { Interface } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';

/** Reads and writes the session cookie. */
@Interface({ methods: ['writeCookieValue', 'readCookieValues'], byShape: true })
export abstract class CookieSerializer {
  abstract writeCookieValue(cookieValue: CookieSerializer.CookieValue): void;
  /** A browser may send several cookies of one name. */
  abstract readCookieValues(request: HttpServletRequest): string[];
}

export namespace CookieSerializer {
  /** What is to be written. An empty value removes the cookie. */
  export class CookieValue {
    readonly #request: HttpServletRequest;
    readonly #response: HttpServletResponse;
    readonly #value: string;
    #maxAge: number;

    constructor(request: HttpServletRequest, response: HttpServletResponse, cookieValue: string) {
      this.#request = request;
      this.#response = response;
      this.#value = cookieValue;
      this.#maxAge = cookieValue === '' ? 0 : -1;
    }

    getRequest(): HttpServletRequest {
      return this.#request;
    }

    getResponse(): HttpServletResponse {
      return this.#response;
    }

    getCookieValue(): string {
      return this.#value;
    }

    /** In seconds; negative leaves it to the serializer. */
    getCookieMaxAge(): number {
      return this.#maxAge;
    }

    setCookieMaxAge(cookieMaxAge: number): void {
      this.#maxAge = cookieMaxAge;
    }
  }
}
