import type { RequestDispatcher } from '../../../../servlet/RequestDispatcher.js';
import { FirewalledRequest } from '../FirewalledRequest.js';

/** Without path parameters or repeated slashes. */
function strip(path: string): string {
  if (!path.includes(';') && !path.includes('//')) return path;
  const segments = path
    .split('/')
    .filter(Boolean)
    .map((segment) => segment.split(';', 1)[0]);
  const trailing = path.endsWith('/') && segments.length > 0;
  return `${path.startsWith('/') ? '/' : ''}${segments.join('/')}${trailing ? '/' : ''}`;
}

/** Shows tidied paths to the security filters, and the real ones once it is reset or forwarded. */
export class StrippedRequest extends FirewalledRequest {
  #stripping = true;

  reset(): void {
    this.#stripping = false;
  }

  override getServletPath(): string {
    return this.#stripping ? strip(super.getServletPath()) : super.getServletPath();
  }

  override getPathInfo(): string | null {
    return this.#stripping ? strip(super.getPathInfo() ?? '') || null : super.getPathInfo();
  }

  override getRequestDispatcher(path: string): RequestDispatcher | null {
    const dispatcher = super.getRequestDispatcher(path);
    if (dispatcher === null || !this.#stripping) return dispatcher;
    return {
      include: (request, response) => dispatcher.include(request, response),
      forward: (request, response) => {
        this.reset();
        return dispatcher.forward(request, response);
      },
    };
  }
}
