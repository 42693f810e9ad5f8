import { Assert } from '../../../../lang/Assert.js';
import type { RequestDispatcher } from '../../../../servlet/RequestDispatcher.js';
import type { ServletResponse } from '../../../../servlet/ServletResponse.js';
import { WebUtils } from '../../../../web/util/WebUtils.js';
import { MockHttpServletResponse } from '../MockHttpServletResponse.js';

/** Notes the path on the mock response, and runs nothing. */
export function mockDispatcher(path: string): RequestDispatcher {
  const mockOf = (response: ServletResponse): MockHttpServletResponse => {
    const mock = WebUtils.getNativeResponse(response, MockHttpServletResponse);
    Assert.notNull(mock, 'A mock dispatcher needs a MockHttpServletResponse, or a wrapper of one');
    return mock;
  };
  return {
    forward(_request, response) {
      Assert.state(!response.isCommitted(), 'The response is committed, so the request cannot be forwarded');
      mockOf(response).setForwardedUrl(path);
    },
    include: (_request, response) => mockOf(response).addIncludedUrl(path),
  };
}
