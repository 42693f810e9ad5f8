import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import { andThen, tryFinally } from '../../lang/internal/awaitables.js';
import { DispatcherType } from '../../servlet/DispatcherType.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import { runFilters } from '../../servlet/internal/ChainLink.js';
import { trackDispatch } from '../../servlet/internal/looseDispatches.js';
import { RequestDispatcher } from '../../servlet/RequestDispatcher.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import { ServletRequestWrapper } from '../../servlet/ServletRequestWrapper.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';
import { ServletResponseWrapper } from '../../servlet/ServletResponseWrapper.js';
import { ContainerResponse } from './ContainerResponse.js';
import { type Destination, DispatchedRequest } from './DispatchedRequest.js';
import type { FilterMappings } from './FilterMappings.js';
import type { RegisteredServlet } from './RegisteredServlet.js';

const MAX_DEPTH = 64;

/** Forwards to a servlet, or includes it. It was found by name if it has no destination. */
export class Dispatcher extends RequestDispatcher {
  readonly #mappings: FilterMappings;
  readonly #servlet: RegisteredServlet;
  readonly #destination: Destination | null;

  constructor(mappings: FilterMappings, servlet: RegisteredServlet, destination: Destination | null) {
    super();
    this.#mappings = mappings;
    this.#servlet = servlet;
    this.#destination = destination;
  }

  forward(request: ServletRequest, response: ServletResponse): Awaitable<void> {
    // As in Tomcat, an error page that forwards is still in its ERROR dispatch.
    const type = request.getDispatcherType() === DispatcherType.ERROR ? DispatcherType.ERROR : DispatcherType.FORWARD;
    return trackDispatch(() => this.handOver(type, request, response));
  }

  include(request: ServletRequest, response: ServletResponse): Awaitable<void> {
    const own = ownResponse(response);
    if (own) own.includes++;
    return trackDispatch(() =>
      tryFinally(
        () => this.#dispatch(DispatcherType.INCLUDE, request, response),
        () => own && own.includes--,
      ),
    );
  }

  /** A forward, or the dispatch to an error page. */
  handOver(type: DispatcherType, request: ServletRequest, response: ServletResponse): Awaitable<void> {
    Assert.state(!response.isCommitted(), 'forward() came too late: the response is already committed');
    response.resetBuffer();
    return andThen(this.#dispatch(type, request, response), () => ownResponse(response)?.body.suspend() ?? undefined);
  }

  #dispatch(type: DispatcherType, outer: ServletRequest, response: ServletResponse): Awaitable<void> {
    let above: ServletRequestWrapper | null = null;
    let inner = outer;
    while (inner instanceof ServletRequestWrapper && !(inner instanceof DispatchedRequest)) {
      above = inner;
      inner = inner.getRequest();
    }
    const dispatched = new DispatchedRequest(inner as HttpServletRequest, outer as HttpServletRequest, type, this.#destination);
    Assert.state(
      dispatched.depth <= MAX_DEPTH,
      () => `Forwards and includes are nested ${MAX_DEPTH} deep: servlet '${this.#servlet.getName()}' is probably in a loop`,
    );
    const { filters } = this.#mappings.chainFor(type, this.#servlet, this.#destination?.route.path ?? null);
    above?.setRequest(dispatched);
    return tryFinally(
      () => runFilters(filters, this.#servlet, above ? outer : dispatched, response),
      () => unlink(outer, dispatched),
    );
  }
}

/** Takes the wrapper out again, wherever it now is: dispatches that were not awaited can end in any order. */
function unlink(outer: ServletRequest, dispatched: DispatchedRequest): void {
  for (let request = outer; request instanceof ServletRequestWrapper; request = request.getRequest()) {
    if (request.getRequest() === dispatched) return request.setRequest(dispatched.getRequest());
  }
}

function ownResponse(outer: ServletResponse): ContainerResponse | null {
  let response = outer;
  while (response instanceof ServletResponseWrapper) response = response.getResponse();
  return response instanceof ContainerResponse ? response : null;
}
