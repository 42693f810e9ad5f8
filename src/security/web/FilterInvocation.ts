import { Assert } from '../../lang/Assert.js';
import { UnsupportedOperationException } from '../../lang/Exceptions.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import type { ServletContext } from '../../servlet/ServletContext.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';
import { describeUrl } from './internal/describeRequest.js';
import { ImaginedRequest } from './internal/ImaginedRequest.js';
import { UrlUtils } from './util/UrlUtils.js';

type Text = string | null;

/**
 * A request with its response and chain. Made from a path and a method instead, it holds an imagined request, for asking what the
 * rules would say; its context path is then `/cp` unless one is given.
 */
export class FilterInvocation {
  readonly #request: HttpServletRequest;
  readonly #response: HttpServletResponse | null = null;
  readonly #chain: FilterChain | null = null;

  constructor(request: ServletRequest, response: ServletResponse, chain: FilterChain);
  constructor(servletPath: string, method: Text);
  constructor(contextPath: Text, servletPath: string, method: Text, servletContext?: ServletContext | null);
  constructor(
    contextPath: Text,
    servletPath: string,
    pathInfo: Text,
    query: Text,
    method: Text,
    servletContext?: ServletContext | null,
  );
  constructor(...given: unknown[]) {
    if (typeof given[1] === 'object' && given.length === 3) {
      Assert.noNullElements(given, 'A FilterInvocation needs a request, a response and a chain');
      [this.#request, this.#response, this.#chain] = given as [HttpServletRequest, HttpServletResponse, FilterChain];
      return;
    }
    const withContext = given.length === 2 ? [null, ...given] : given;
    const all = withContext.length < 5 ? withContext.toSpliced(2, 0, null, null) : withContext;
    const [contextPath, servletPath, pathInfo, query, method, servletContext] = all as [
      Text,
      string,
      Text,
      Text,
      Text,
      ServletContext?,
    ];
    this.#request = new ImaginedRequest({
      contextPath: contextPath ?? '/cp',
      servletPath,
      pathInfo,
      query,
      method: method ?? '',
      servletContext: servletContext ?? null,
    });
  }

  getChain(): FilterChain {
    return this.#chain ?? refuse('chain');
  }

  /** With the scheme, host and query. */
  getFullRequestUrl(): string {
    return UrlUtils.buildFullRequestUrl(this.#request);
  }

  /** Within the application, with the query. */
  getRequestUrl(): string {
    return UrlUtils.buildRequestUrl(this.#request);
  }

  getHttpRequest(): HttpServletRequest {
    return this.#request;
  }

  getHttpResponse(): HttpServletResponse {
    return this.#response ?? refuse('response');
  }

  getRequest(): HttpServletRequest {
    return this.getHttpRequest();
  }

  getResponse(): HttpServletResponse {
    return this.getHttpResponse();
  }

  toString(): string {
    return `filter invocation [${`${this.#request.getMethod()} ${describeUrl(this.getRequestUrl())}`.trimStart()}]`;
  }
}

function refuse(part: string): never {
  throw new UnsupportedOperationException(`This FilterInvocation was made from a path, so it has no ${part}`);
}
