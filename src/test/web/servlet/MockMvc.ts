import type { Lambda } from '../../../lang/Functions.js';
import { RequestScope } from '../../../lang/internal/RequestScope.js';
import type { Servlet } from '../../../servlet/Servlet.js';
import { ServletRequestAttributes } from '../../../web/context/request/ServletRequestAttributes.js';
import { MockFilterChain } from '../../mock/web/MockFilterChain.js';
import type { MockHttpServletRequest } from '../../mock/web/MockHttpServletRequest.js';
import { MockHttpServletResponse } from '../../mock/web/MockHttpServletResponse.js';
import type { MvcResult } from './MvcResult.js';
import type { RequestBuilder } from './RequestBuilder.js';
import { ResultActions } from './ResultActions.js';
import type { MockMvcSetup } from './internal/MockMvcSetup.js';
import { resultOf } from './internal/RecordingServlet.js';
import { MockHttpServletRequestBuilder } from './request/MockHttpServletRequestBuilder.js';
import { postProcess } from './request/internal/postProcess.js';
import { DerivedRequestBuilder } from './request/internal/DerivedRequestBuilder.js';

/**
 * Runs requests through the real filters and controllers, with no socket. As in Spring, there is no dispatch to the error page,
 * a forward is only noted, and an exception that nothing handles is thrown to the test.
 *
 * @example
 * ```ts
 * await mvc.perform(get('/orders').with(user('alice'))).andExpect(status().isOk());
 * ```
 */
export class MockMvc {
  readonly #setup: MockMvcSetup;
  #servlet: Promise<Servlet> | undefined;

  /** @internal */
  constructor(setup: MockMvcSetup) {
    this.#setup = setup;
  }

  perform(requestBuilder: Lambda<RequestBuilder, 'buildRequest'>): ResultActions {
    const given = typeof requestBuilder === 'function' ? { buildRequest: requestBuilder } : requestBuilder;
    const builder = given instanceof DerivedRequestBuilder ? given.toBuilder() : given;
    const { defaults, servletContext, always } = this.#setup;
    const merged: RequestBuilder =
      defaults && builder instanceof MockHttpServletRequestBuilder ? builder.after(defaults) : builder;
    const actions = new ResultActions(this.#run(merged.buildRequest(servletContext), merged));
    for (const add of always) add(actions);
    return actions;
  }

  async #run(built: MockHttpServletRequest, builder: RequestBuilder): Promise<MvcResult> {
    const servlet = await (this.#servlet ??= this.#setup.start());
    let request = await postProcess(built, this.#setup.postProcessors);
    request = (await builder.postProcessRequest?.(request)) ?? request;
    const response = new MockHttpServletResponse();
    const scope = new RequestScope();
    // Without the security filters, the controllers see the test's own user, as on Java's one thread.
    scope.securityContext = RequestScope.current()?.securityContext ?? null;
    scope.requestAttributes = new ServletRequestAttributes(request, response);
    await RequestScope.run(async () => {
      await new MockFilterChain(servlet, ...this.#setup.filtersFor(request)).doFilter(request, response);
      await response.complete();
    }, scope);
    return resultOf(request, response);
  }
}
