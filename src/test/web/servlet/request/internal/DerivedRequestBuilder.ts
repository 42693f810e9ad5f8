import type { ServletContext } from '../../../../../servlet/ServletContext.js';
import type { MockHttpServletRequest } from '../../../../mock/web/MockHttpServletRequest.js';
import type { RequestBuilder } from '../../RequestBuilder.js';
import type { MockHttpServletRequestBuilder } from '../MockHttpServletRequestBuilder.js';

/** A builder that stands for an ordinary one, so that MockMvc's default request applies to it too. */
export abstract class DerivedRequestBuilder implements RequestBuilder {
  /** @internal */
  abstract toBuilder(): MockHttpServletRequestBuilder;

  buildRequest(servletContext: ServletContext): MockHttpServletRequest {
    return this.toBuilder().buildRequest(servletContext);
  }

  postProcessRequest(request: MockHttpServletRequest): Promise<MockHttpServletRequest> {
    return this.toBuilder().postProcessRequest(request);
  }
}
