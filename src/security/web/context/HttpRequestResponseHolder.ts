import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';

/**
 * Lets `SecurityContextRepository.loadContext` replace the request or response that the chain goes on with.
 * @deprecated Implement `loadDeferredContext`.
 */
export class HttpRequestResponseHolder {
  #request: HttpServletRequest;
  #response: HttpServletResponse | null;

  constructor(request: HttpServletRequest, response: HttpServletResponse | null) {
    this.#request = request;
    this.#response = response;
  }

  getRequest(): HttpServletRequest {
    return this.#request;
  }

  setRequest(request: HttpServletRequest): void {
    this.#request = request;
  }

  /** Null when the context is loaded for SecurityContextHolderFilter. */
  getResponse(): HttpServletResponse | null {
    return this.#response;
  }

  setResponse(response: HttpServletResponse): void {
    this.#response = response;
  }
}
