import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { HttpServletResponseWrapper } from '../../../servlet/http/HttpServletResponseWrapper.js';

export function redirectAsWritten(response: HttpServletResponse, location: string, status: number): void {
  response.resetBuffer();
  response.setStatus(status);
  response.setHeader('Location', location);
  response.flushBuffer();
}

/** Sends a redirect's location as it was written, with a status of its own unless the caller gives one. */
export class RelativeRedirectResponse extends HttpServletResponseWrapper {
  readonly #status: number;

  private constructor(response: HttpServletResponse, status: number) {
    super(response);
    this.#status = status;
  }

  /** The first such wrapper decides. */
  static wrap(response: HttpServletResponse, status: number): HttpServletResponse {
    const wrapped =
      response instanceof RelativeRedirectResponse ||
      (response instanceof HttpServletResponseWrapper && response.isWrapperFor(RelativeRedirectResponse));
    return wrapped ? response : new RelativeRedirectResponse(response, status);
  }

  override sendRedirect(location: string, ...rest: [(number | boolean)?, boolean?]): void {
    if (rest[0] === undefined) redirectAsWritten(this, location, this.#status);
    else super.sendRedirect(location, ...(rest as [number, boolean?]));
  }
}
