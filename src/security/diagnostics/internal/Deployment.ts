import type { ServletContainer } from '../../../container/ServletContainer.js';
import { DispatcherType } from '../../../servlet/DispatcherType.js';
import type { Filter } from '../../../servlet/Filter.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../../servlet/http/HttpServletRequestWrapper.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { DelegatingFilterProxy } from '../../../web/filter/DelegatingFilterProxy.js';
import { DebugFilter } from '../../web/debug/DebugFilter.js';
import { FilterChainProxy } from '../../web/FilterChainProxy.js';
import { UnsentExchange, type UnsentRequest } from './UnsentExchange.js';

/** The filter that does the work, behind any proxies. */
export function targetOf(filter: Filter): Filter {
  if (filter instanceof DebugFilter) return filter.getFilterChainProxy();
  const delegate = filter instanceof DelegatingFilterProxy ? filter.peekDelegate() : null;
  return delegate && delegate !== filter ? targetOf(delegate) : filter;
}

/** A deployed container, as diagnostics ask about it. */
export class Deployment {
  readonly container: ServletContainer;

  constructor(container: ServletContainer) {
    this.container = container;
  }

  /** Usually one. */
  proxies(): FilterChainProxy[] {
    const targets = this.container.getRegisteredFilters().map(({ instance }) => targetOf(instance));
    return [...new Set(targets.filter((filter) => filter instanceof FilterChainProxy))];
  }

  /** The one that a dispatch to this path within the application passes. */
  proxyFor(path: string, type: DispatcherType): FilterChainProxy | null {
    const targets = this.container.resolve(path, type)?.filters.map(({ filter }) => targetOf(filter));
    return targets?.find((filter) => filter instanceof FilterChainProxy) ?? null;
  }

  /** The container's own request and response, with no client. Fails with a Refusal where the container would refuse it. */
  imagine(unsent: UnsentRequest, type = DispatcherType.REQUEST): { request: HttpServletRequest; response: HttpServletResponse } {
    const { request, response } = this.container.prepare(new UnsentExchange(this.container.getEncodedContextPath(), unsent));
    return { request: type === DispatcherType.REQUEST ? request : new Redispatched(request, type), response };
  }
}

class Redispatched extends HttpServletRequestWrapper {
  readonly #type: DispatcherType;

  constructor(request: HttpServletRequest, type: DispatcherType) {
    super(request);
    this.#type = type;
  }

  override getDispatcherType(): DispatcherType {
    return this.#type;
  }
}
