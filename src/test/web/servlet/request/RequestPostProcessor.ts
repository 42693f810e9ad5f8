import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { MockHttpServletRequest } from '../../../mock/web/MockHttpServletRequest.js';

/** Changes a request once it is built. */
export interface RequestPostProcessor {
  postProcessRequest(request: MockHttpServletRequest): Awaitable<MockHttpServletRequest>;
}
