import { Resource } from '../../../context/core/io/Resource.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { DispatcherType } from '../../../servlet/DispatcherType.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { HttpRequestMethodNotSupportedException } from '../../HttpRequestExceptions.js';
import { HttpRequestHandler } from '../../HttpRequestHandler.js';
import type { CacheControl } from '../../http/CacheControl.js';
import { checkNotModified } from '../../http/internal/checkNotModified.js';
import { percentDecode } from '../../pattern/internal/percentDecode.js';
import { pathWithinApplication } from '../../pattern/internal/requestPath.js';
import { HandlerMapping } from '../HandlerMapping.js';
import { NoResourceFoundException } from '../NotFoundExceptions.js';
import { findFile } from './internal/findFile.js';
import { sendFile } from './internal/sendFile.js';

/** Serves files from folders, with conditional GET and ranges. It lists no folder and follows no link out of one. */
export class ResourceHttpRequestHandler extends HttpRequestHandler {
  #locations: readonly Resource[] = [];
  #cacheControl: CacheControl | null = null;
  #useLastModified = true;

  /** Folders, searched in this order. */
  @Takes([Resource])
  setLocations(locations: readonly Resource[]): void {
    this.#locations = [...locations];
  }

  getLocations(): readonly Resource[] {
    return this.#locations;
  }

  /** None by default. */
  setCacheControl(control: CacheControl | null): void {
    this.#cacheControl = control;
  }

  /** True by default. */
  @Takes(Boolean)
  setUseLastModified(use: boolean): void {
    this.#useLastModified = use;
  }

  handleRequest(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    const within = request.getAttribute<string>(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE) ?? '';
    const file = findFile(
      this.#locations,
      percentDecode(within)
        .replace(/^\/+/, '')
        .replace(/(?<=^|\/)\.\//g, ''),
    );
    const { segments, rawSegments } = pathWithinApplication(request);
    // The mapping drops a final slash, but a security rule for the file does not match the path that has one.
    if (!file || segments.at(-1) === '') throw new NoResourceFoundException(within);
    // Nor does it match one with an empty or "." segment, which a relaxed firewall lets in. So the plain path is authorized too.
    const plain = rawSegments.filter((_raw, index) => segments[index] !== '' && segments[index] !== '.');
    if (plain.length < segments.length - 1) {
      const dispatcher = request.getRequestDispatcher(`/${plain.join('/')}`);
      if (dispatcher === null) throw new NoResourceFoundException(within);
      return dispatcher[request.getDispatcherType() === DispatcherType.INCLUDE ? 'include' : 'forward'](request, response);
    }
    const method = request.getMethod();
    if (method === 'OPTIONS') return response.setHeader('Allow', 'GET,HEAD,OPTIONS');
    if (method !== 'GET' && method !== 'HEAD') throw new HttpRequestMethodNotSupportedException(method, ['GET', 'HEAD']);
    const caching = this.#cacheControl?.getHeaderValue();
    if (caching) response.setHeader('Cache-Control', caching);
    if (this.#useLastModified && checkNotModified(request, response, null, file.modified)) return;
    return sendFile(file, request, response);
  }
}
