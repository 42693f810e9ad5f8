import type { Awaitable } from '../../../lang/Awaitable.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import type { MockHttpServletRequest } from '../../mock/web/MockHttpServletRequest.js';

/** Makes the request that MockMvc performs. */
export interface RequestBuilder {
  buildRequest(servletContext: ServletContext): MockHttpServletRequest;
  /** Runs after MockMvc's own post-processors. */
  postProcessRequest?(request: MockHttpServletRequest): Awaitable<MockHttpServletRequest>;
}
