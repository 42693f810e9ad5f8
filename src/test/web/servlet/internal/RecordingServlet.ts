import type { ApplicationContext } from '../../../../context/ApplicationContext.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { DispatcherServlet } from '../../../../web/mvc/DispatcherServlet.js';
import type { HandlerMapping } from '../../../../web/mvc/HandlerMapping.js';
import { Dispatch, type Strategies } from '../../../../web/mvc/internal/Dispatch.js';
import type { Views } from '../../../../web/mvc/internal/Views.js';
import { strategiesOf } from '../../../../web/mvc/internal/strategies.js';
import type { MockHttpServletRequest } from '../../../mock/web/MockHttpServletRequest.js';
import type { MockHttpServletResponse } from '../../../mock/web/MockHttpServletResponse.js';
import type { MvcResult } from '../MvcResult.js';

const HANDLER = 'vernal.test.handler';
const MODEL_AND_VIEW = 'vernal.test.modelAndView';

/** A DispatcherServlet that notes, on the request, the handler that it chose and the view that it rendered. */
export class RecordingServlet extends DispatcherServlet {
  #strategies: Strategies | undefined;

  protected override doDispatch(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    this.#strategies ??= recording(strategiesOf(this.getWebApplicationContext() as ApplicationContext));
    return new Dispatch(this.#strategies, request, response).run();
  }
}

function recording(real: Strategies): Strategies {
  const mappings = real.mappings.map((mapping): HandlerMapping => ({
    getHandler(request) {
      const chain = mapping.getHandler(request);
      if (chain) request.setAttribute(HANDLER, chain.getHandler());
      return chain;
    },
  }));
  const views: Pick<Views, 'render'> = {
    render(modelAndView, request, response) {
      request.setAttribute(MODEL_AND_VIEW, modelAndView);
      return real.views.render(modelAndView, request, response);
    },
  };
  return { ...real, mappings, views: views as Views };
}

export function resultOf(request: MockHttpServletRequest, response: MockHttpServletResponse): MvcResult {
  return {
    getRequest: () => request,
    getResponse: () => response,
    getHandler: () => request.getAttribute(HANDLER),
    getModelAndView: () => request.getAttribute(MODEL_AND_VIEW),
    getResolvedException: () => request.getAttribute(DispatcherServlet.EXCEPTION_ATTRIBUTE),
  };
}
