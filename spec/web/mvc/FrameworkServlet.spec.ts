import { expect } from 'chai';
import {
  DispatcherType,
  FrameworkServlet,
  GenericWebApplicationContext,
  HttpSessionRequiredException,
  RequestContextHolder,
} from 'vernal';
import { serve } from '../../support/serve.js';

describe('FrameworkServlet', () => {
  it('takes its context from an attribute, publishes it, and sends every method to doService', async () => {
    const context = new GenericWebApplicationContext();
    const seen: unknown[] = [];
    class Own extends FrameworkServlet {
      protected override onRefresh(given) {
        seen.push(given === context && given.isActive());
      }
      protected doService(request) {
        seen.push(request.getMethod(), RequestContextHolder.getRequestAttributes() !== null);
        seen.push(request.getServletContext().getAttribute(this.getServletContextAttributeName()) === context);
        throw new HttpSessionRequiredException('No basket', 'basket');
      }
    }
    const servlet = new Own();
    servlet.setContextAttribute('mine');
    const app = await serve((servletContext, container) => {
      servletContext.setAttribute('mine', context);
      servletContext.addServlet('own', servlet).addMapping('/');
      servletContext
        .addFilter('report', (request, response) =>
          response.getWriter().write(request.getAttribute('jakarta.servlet.error.exception').getExpectedAttribute()),
        )
        .addMappingForUrlPatterns([DispatcherType.ERROR], true, '/*');
      container.addErrorPage(HttpSessionRequiredException, '/error');
    });
    try {
      expect((await app.send('PATCH /')).text).to.equal('basket');
      expect(seen).to.eql([true, 'PATCH', true, true]);
    } finally {
      await app.stop();
    }
  });
});
