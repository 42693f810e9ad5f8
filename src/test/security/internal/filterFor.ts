import type { Class } from '../../../lang/Class.js';
import { isInstance } from '../../../lang/internal/interfaces.js';
import { BeanIds } from '../../../security/config/BeanIds.js';
import { FilterChainProxy } from '../../../security/web/FilterChainProxy.js';
import { DebugFilter } from '../../../security/web/debug/DebugFilter.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { WebApplicationContextUtils } from '../../../web/context/support/WebApplicationContextUtils.js';

/** The filter of that class in the security chain that would serve the request. */
export function filterFor<T>(request: HttpServletRequest, type: Class<T>): T | undefined {
  const name = BeanIds.SPRING_SECURITY_FILTER_CHAIN;
  const context = WebApplicationContextUtils.getWebApplicationContext(request.getServletContext());
  const found = request.getAttribute(name) ?? (context?.containsBean(name) ? context.getBean(name) : null);
  const proxy = found instanceof DebugFilter ? found.getFilterChainProxy() : found;
  const chain = proxy instanceof FilterChainProxy ? proxy.getFilterChains().find((each) => each.matches(request)) : undefined;
  return chain?.getFilters().find((filter) => isInstance(type, filter)) as T | undefined;
}
