import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { HttpSessionIdResolver } from './HttpSessionIdResolver.js';

/** Carries the id in a header. The response has it when the id is new, and has it empty when the session has ended. */
@Implements(HttpSessionIdResolver)
export class HeaderHttpSessionIdResolver implements HttpSessionIdResolver {
  readonly #headerName: string;

  constructor(headerName: string) {
    Assert.hasText(headerName, 'The name of the header is required');
    this.#headerName = headerName;
  }

  static xAuthToken(): HeaderHttpSessionIdResolver {
    return new HeaderHttpSessionIdResolver('X-Auth-Token');
  }

  static authenticationInfo(): HeaderHttpSessionIdResolver {
    return new HeaderHttpSessionIdResolver('Authentication-Info');
  }

  resolveSessionIds(request: HttpServletRequest): string[] {
    const id = request.getHeader(this.#headerName);
    return id === null ? [] : [id];
  }

  setSessionId(_request: HttpServletRequest, response: HttpServletResponse, sessionId: string): void {
    response.setHeader(this.#headerName, sessionId);
  }

  expireSession(_request: HttpServletRequest, response: HttpServletResponse): void {
    response.setHeader(this.#headerName, '');
  }
}
