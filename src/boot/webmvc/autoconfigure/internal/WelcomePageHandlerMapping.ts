import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { HttpMediaTypeNotAcceptableException } from '../../../../web/HttpRequestExceptions.js';
import { MediaType } from '../../../../web/http/MediaType.js';
import { AbstractHandlerMapping } from '../../../../web/mvc/handler/AbstractHandlerMapping.js';
import { ViewController } from '../../../../web/mvc/internal/ViewController.js';
import { acceptHeader } from '../../../../web/mvc/method/internal/conditions.js';
import { findFile } from '../../../../web/mvc/resource/internal/findFile.js';
import { pathWithinServlet } from '../../../../web/pattern/internal/requestPath.js';
import type { StaticContent } from './StaticContent.js';

/** Answers `/` with a static `index.html`, for a client that takes HTML. */
export class WelcomePageHandlerMapping extends AbstractHandlerMapping {
  readonly #page: ViewController | null;
  readonly #refusal = {
    handleRequest: (_request: unknown, response: { setStatus(status: number): void }): void => response.setStatus(406),
  };

  constructor({ pattern, locations }: StaticContent) {
    super();
    this.#page = pattern === '/**' && findFile(locations, 'index.html') ? new ViewController('forward:index.html') : null;
    this.setOrder(2);
  }

  protected getHandlerInternal(request: HttpServletRequest): object | null {
    if (!this.#page || pathWithinServlet(request).value() !== '/') return null;
    return takesHtml(request) ? this.#page : this.#refusal;
  }
}

function takesHtml(request: HttpServletRequest): boolean {
  try {
    return acceptHeader.resolveMediaTypes(request).some((type) => type.includes(MediaType.TEXT_HTML));
  } catch (failure) {
    if (failure instanceof HttpMediaTypeNotAcceptableException) return true;
    throw failure;
  }
}
