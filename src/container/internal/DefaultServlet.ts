import type { Stats } from 'node:fs';
import type { Awaitable } from '../../lang/Awaitable.js';
import { FileNotFoundException, IllegalStateException } from '../../lang/Exceptions.js';
import { BufferedReader } from '../../lang/io/BufferedReader.js';
import { InputStream } from '../../lang/io/InputStream.js';
import { DispatcherType } from '../../servlet/DispatcherType.js';
import { HttpServlet } from '../../servlet/http/HttpServlet.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { formatHttpDate, parseHttpDate } from '../../servlet/internal/httpDates.js';
import type { ServletOutputStream } from '../../servlet/ServletOutputStream.js';
import { servedPath } from './DispatchedRequest.js';
import { type DocumentRoot, readLazily } from './DocumentRoot.js';
import { encodePath } from './paths.js';

/** Answers what no other servlet does: with a file of the document root, or 404. It never lists a folder. */
export class DefaultServlet extends HttpServlet {
  readonly #root: DocumentRoot;

  constructor(root: DocumentRoot) {
    super();
    this.#root = root;
  }

  protected override doPost(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    return this.doGet(request, response);
  }

  protected override doGet(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    const path = servedPath(request);
    const type = request.getDispatcherType();
    const found = this.#root.find(path);
    if (found?.stats.isFile() && !path.endsWith('/')) return this.#serve(request, response, found.file, found.stats);
    if (type === DispatcherType.INCLUDE) throw new FileNotFoundException(`There is nothing to include at ${encodePath(path)}`);
    if (type === DispatcherType.ERROR) return response.sendError(response.getStatus());
    if (!found?.stats.isDirectory() || path.endsWith('/')) return response.sendError(404);
    const query = request.getQueryString();
    response.sendRedirect(`${encodePath(this.getServletContext().getContextPath() + path)}/${query === null ? '' : `?${query}`}`);
  }

  async #serve(request: HttpServletRequest, response: HttpServletResponse, file: string, stats: Stats): Promise<void> {
    const type = request.getDispatcherType();
    let range: { start: number; end: number } | undefined;
    if (type !== DispatcherType.INCLUDE && type !== DispatcherType.ERROR) {
      const tag = `W/"${stats.size}-${Math.floor(stats.mtimeMs)}"`;
      response.setHeader('ETag', tag);
      response.setDateHeader('Last-Modified', stats.mtimeMs);
      response.setHeader('Accept-Ranges', 'bytes');
      if (request.getMethod() !== 'POST' && isCurrent(request, tag, stats)) return response.setStatus(304);
      range = rangeOf(request, stats);
      if (range && range.start > range.end) {
        response.setHeader('Content-Range', `bytes */${stats.size}`);
        return response.sendError(416);
      }
    }
    const mimeType = this.#root.mimeTypeOf(file);
    if (mimeType !== null && (response.getContentType() === null || type === DispatcherType.ERROR))
      response.setContentType(mimeType);
    const out = streamOf(response);
    if (out === null) return copyText(file, response);
    if (range) {
      response.setStatus(206);
      response.setHeader('Content-Range', `bytes ${range.start}-${range.end}/${stats.size}`);
    }
    response.setContentLength(range ? range.end - range.start + 1 : stats.size);
    if (request.getMethod() === 'HEAD') return;
    const content = InputStream.from(readLazily(file, range));
    await content.transferTo(out).finally(() => content.close());
  }
}

function isCurrent(request: HttpServletRequest, tag: string, stats: Stats): boolean {
  const tags = request.getHeader('If-None-Match');
  if (tags !== null) return tags === '*' || tags.includes(tag.slice(2));
  return (parseHttpDate(request.getHeader('If-Modified-Since') ?? '') ?? -Infinity) > stats.mtimeMs - 1000;
}

/** A single range. Several get the whole file, as RFC 9110 allows. */
function rangeOf(request: HttpServletRequest, { size, mtimeMs }: Stats): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(request.getHeader('Range') ?? '') ?? [];
  const condition = request.getHeader('If-Range');
  if ((!first && !last) || request.getMethod() !== 'GET') return undefined;
  if (condition !== null && condition !== formatHttpDate(mtimeMs)) return undefined;
  if (!first) return { start: Math.max(0, size - Number(last)), end: size - 1 };
  return { start: Number(first), end: Math.min(last ? Number(last) : size, size - 1) };
}

/** Null if the servlet that dispatched here has taken the writer. */
function streamOf(response: HttpServletResponse): ServletOutputStream | null {
  try {
    return response.getOutputStream();
  } catch (failure) {
    if (failure instanceof IllegalStateException) return null;
    throw failure;
  }
}

async function copyText(file: string, response: HttpServletResponse): Promise<void> {
  const reader = new BufferedReader(InputStream.from(readLazily(file)));
  try {
    for await (const text of reader) {
      response.getWriter().write(text);
      await response.getWriter().drain();
    }
  } finally {
    reader.close();
  }
}
