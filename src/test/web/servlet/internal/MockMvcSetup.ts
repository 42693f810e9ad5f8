import type { Filter } from '../../../../servlet/Filter.js';
import type { Servlet } from '../../../../servlet/Servlet.js';
import type { ServletContext } from '../../../../servlet/ServletContext.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { ResultActions } from '../ResultActions.js';
import type { MockHttpServletRequestBuilder } from '../request/MockHttpServletRequestBuilder.js';
import type { RequestPostProcessor } from '../request/RequestPostProcessor.js';
import type { Lambda } from '../../../../lang/Functions.js';

/** What a builder hands to its MockMvc. */
export interface MockMvcSetup {
  readonly servletContext: ServletContext;
  /** Initialises the filters and the servlet. */
  start(): Promise<Servlet>;
  filtersFor(request: HttpServletRequest): Filter[];
  readonly defaults: MockHttpServletRequestBuilder | null;
  readonly postProcessors: readonly Lambda<RequestPostProcessor, 'postProcessRequest'>[];
  readonly always: readonly ((actions: ResultActions) => unknown)[];
}
