import type { Awaitable } from '../../lang/Awaitable.js';
import { isPromise, requireSync } from '../../lang/internal/awaitables.js';
import { classKey } from '../../lang/internal/classKey.js';
import { DispatcherType } from '../../servlet/DispatcherType.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { holdDownstream } from '../../servlet/internal/ChainLink.js';
import { RequestDispatcher } from '../../servlet/RequestDispatcher.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';
import { GenericFilterBean } from './GenericFilterBean.js';

/**
 * A filter that stands aside when it meets a request that it is already filtering: on a forward or include, or because it is
 * registered twice.
 *
 * @example
 * ```ts
 * class TimingFilter extends OncePerRequestFilter {
 *   protected async doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain) {
 *     const start = Date.now();
 *     await chain.doFilter(request, response);
 *     this.logger.info(`${request.getMethod()} took ${Date.now() - start} ms`);
 *   }
 * }
 * ```
 */
export abstract class OncePerRequestFilter extends GenericFilterBean {
  static readonly ALREADY_FILTERED_SUFFIX = '.FILTERED';

  // Kept, so that each request looks up one string whose hash is known.
  #marked: { readonly name: string | null; readonly mark: string } | null = null;

  /** Override `doFilterInternal` instead. */
  doFilter(servletRequest: ServletRequest, servletResponse: ServletResponse, chain: FilterChain): Awaitable<void> {
    const request = servletRequest as HttpServletRequest;
    const response = servletResponse as HttpServletResponse;
    const mark = requireSync(this.getAlreadyFilteredAttributeName(), this, 'getAlreadyFilteredAttributeName');
    // Written out here: many classes share this code, which makes each use of a #private member a slow lookup.
    const skips =
      (requireSync(this.isAsyncDispatch(request), this, 'isAsyncDispatch') &&
        requireSync(this.shouldNotFilterAsyncDispatch(), this, 'shouldNotFilterAsyncDispatch')) ||
      (request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) != null &&
        requireSync(this.shouldNotFilterErrorDispatch(), this, 'shouldNotFilterErrorDispatch')) ||
      requireSync(this.shouldNotFilter(request), this, 'shouldNotFilter');
    if (skips) return chain.doFilter(request, response);
    if (request.getAttribute(mark) != null) {
      return request.getDispatcherType() === DispatcherType.ERROR
        ? this.doFilterNestedErrorDispatch(request, response, chain)
        : chain.doFilter(request, response);
    }
    request.setAttribute(mark, true);
    let result: Awaitable<void>;
    try {
      result = holdDownstream(chain, () => this.doFilterInternal(request, response, chain));
    } catch (failure) {
      request.removeAttribute(mark);
      throw failure;
    }
    if (!isPromise(result)) return request.removeAttribute(mark);
    return result.then(
      () => request.removeAttribute(mark),
      (failure: unknown) => {
        request.removeAttribute(mark);
        throw failure;
      },
    );
  }

  /** The container never makes such a dispatch; a mock request can. */
  protected isAsyncDispatch(request: HttpServletRequest): boolean {
    return request.getDispatcherType() === DispatcherType.ASYNC;
  }

  /** Always false: an `async` handler has finished by the time the chain settles. */
  protected isAsyncStarted(_request: HttpServletRequest): boolean {
    return false;
  }

  /** The request attribute that is set while this filter runs: its name, or else its class's, and `.FILTERED`. */
  protected getAlreadyFilteredAttributeName(): string {
    const name = requireSync(this.getFilterName(), this, 'getFilterName');
    const marked = this.#marked;
    if (marked !== null && marked.name === name) return marked.mark;
    const mark = (name ?? classKey(this.constructor)) + OncePerRequestFilter.ALREADY_FILTERED_SUFFIX;
    this.#marked = { name, mark };
    return mark;
  }

  /** Asked on each dispatch, and must answer at once. False by default. */
  protected shouldNotFilter(_request: HttpServletRequest): boolean {
    return false;
  }

  /** True by default. */
  protected shouldNotFilterAsyncDispatch(): boolean {
    return true;
  }

  /** True by default: the filter does not run on the way to an error page. */
  protected shouldNotFilterErrorDispatch(): boolean {
    return true;
  }

  /** The filter's work. Await or return `chain.doFilter` to pass the request on. */
  protected abstract doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Awaitable<void>;

  /** Called for an error dispatch that starts while this filter is still running. By default it passes the request on. */
  protected doFilterNestedErrorDispatch(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Awaitable<void> {
    return chain.doFilter(request, response);
  }
}
