import type { Awaitable } from '../../lang/Awaitable.js';
import { IllegalArgumentException } from '../../lang/Exceptions.js';
import { lowerAscii } from '../../lang/internal/ascii.js';
import { andThen } from '../../lang/internal/awaitables.js';
import { GenericServlet } from '../GenericServlet.js';
import { ALLOWED_METHODS } from '../internal/allowedMethods.js';
import type { HttpServletRequest } from './HttpServletRequest.js';
import type { HttpServletResponse } from './HttpServletResponse.js';

const SENSITIVE_HEADER = /^(authorization|cookie|x-forwarded|forwarded|proxy-authorization)/;

/** A servlet with a method for each HTTP method. Those that are not overridden answer 405. */
export abstract class HttpServlet extends GenericServlet {
  /** Calls the `do` method for the request's method, and answers 501 for one that has none. */
  service(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    switch (request.getMethod()) {
      case 'GET':
        return andThen(this.getLastModified(request), (modified) => {
          if (modified !== -1 && isCurrent(request, modified)) return response.setStatus(304);
          offerLastModified(response, modified);
          return this.doGet(request, response);
        });
      case 'HEAD':
        return andThen(this.getLastModified(request), (modified) => {
          offerLastModified(response, modified);
          return this.doHead(request, response);
        });
      case 'POST':
        return this.doPost(request, response);
      case 'PUT':
        return this.doPut(request, response);
      case 'PATCH':
        return this.doPatch(request, response);
      case 'DELETE':
        return this.doDelete(request, response);
      case 'OPTIONS':
        return this.doOptions(request, response);
      case 'TRACE':
        return this.doTrace(request, response);
      default:
        return response.sendError(501, 'This servlet does not know the method');
    }
  }

  /** When the resource last changed, in milliseconds since the epoch, which lets a GET answer 304. By default -1: unknown. */
  protected getLastModified(_request: HttpServletRequest): Awaitable<number> {
    return -1;
  }

  protected doGet(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    refuse(request, response);
  }

  /** Calls `doGet`; the container leaves the body out. */
  protected doHead(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    return this.doGet(request, response);
  }

  protected doPost(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    refuse(request, response);
  }

  protected doPut(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    refuse(request, response);
  }

  protected doPatch(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    refuse(request, response);
  }

  protected doDelete(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    refuse(request, response);
  }

  /** Lists the overridden methods in Allow. TRACE is left out, since the container refuses it. */
  protected doOptions(_request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    response.setHeader('Allow', this[ALLOWED_METHODS]());
  }

  /** @internal */
  [ALLOWED_METHODS](): string {
    const base = HttpServlet.prototype;
    const offered = {
      'GET, HEAD': this.doGet !== base.doGet,
      PATCH: this.doPatch !== base.doPatch,
      POST: this.doPost !== base.doPost,
      PUT: this.doPut !== base.doPut,
      DELETE: this.doDelete !== base.doDelete,
      OPTIONS: true,
    };
    const methods = Object.entries(offered).flatMap(([method, present]) => (present ? [method] : []));
    return methods.join(', ');
  }

  /** Echoes the request line and the headers that are not sensitive. */
  protected doTrace(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    const names = request.getHeaderNames().filter((name) => !this.isSensitiveHeader(name));
    const lines = names.flatMap((name) => request.getHeaders(name).map((value) => `${name}: ${value}\r\n`));
    const echo = `TRACE ${request.getRequestURI()} ${request.getProtocol()}\r\n${lines.join('')}`;
    response.setContentType('message/http');
    response.setContentLength(echo.length);
    response.getOutputStream().print(echo);
  }

  /** Whether `doTrace` leaves the header out: by default, credentials, cookies and what proxies add. */
  protected isSensitiveHeader(name: string): boolean {
    return SENSITIVE_HEADER.test(lowerAscii(name));
  }
}

function isCurrent(request: HttpServletRequest, modified: number): boolean {
  try {
    return request.getDateHeader('If-Modified-Since') >= modified - (modified % 1000);
  } catch (failure) {
    if (failure instanceof IllegalArgumentException) return false;
    throw failure;
  }
}

function offerLastModified(response: HttpServletResponse, modified: number): void {
  if (modified >= 0 && !response.containsHeader('Last-Modified')) response.setDateHeader('Last-Modified', modified);
}

function refuse(request: HttpServletRequest, response: HttpServletResponse): void {
  // HTTP/1.0 has no 405.
  response.sendError(request.getProtocol() === 'HTTP/1.0' ? 400 : 405, `This URL does not take ${request.getMethod()}`);
}
