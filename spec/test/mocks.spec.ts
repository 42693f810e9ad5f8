import { expect } from 'chai';
import { FilterChain, HttpServletRequest, HttpServletResponse, IllegalStateException, OncePerRequestFilter } from 'vernal';
import { MockFilterChain, MockFilterConfig, MockHttpServletRequest, MockHttpServletResponse } from 'vernal/test';

describe('The servlet mocks', () => {
  it('take a request through a filter to the chain, once', async () => {
    class Stamp extends OncePerRequestFilter {
      protected doFilterInternal(sent: HttpServletRequest, response: HttpServletResponse, chain: FilterChain) {
        response.setHeader('X-Url', sent.getRequestURL());
        return chain.doFilter(sent, response);
      }
    }
    const [sent, response, chain] = [
      new MockHttpServletRequest('GET', '/a'),
      new MockHttpServletResponse(),
      new MockFilterChain(),
    ];
    sent.addHeader('host', 'shop.test:8080');
    await new Stamp().doFilter(sent, response, chain);
    expect(chain.getRequest()).to.equal(sent);
    expect(response.getHeader('x-url')).to.equal('http://shop.test:8080/a');
    expect(() => chain.doFilter(sent, response)).to.throw(/reset/);
  });

  it('give the body as a stream or a reader, in the charset of its type', async () => {
    const sent = new MockHttpServletRequest();
    sent.addHeader('Content-Type', 'text/plain;charset=ISO-8859-1');
    sent.setContent(Buffer.of(0xe9));
    expect(await sent.getReader().readLine()).to.equal('é');
    expect(() => sent.getInputStream()).to.throw(IllegalStateException);
  });

  it('replace a session that was invalidated', () => {
    const sent = new MockHttpServletRequest();
    const session = sent.getSession();
    session.invalidate();
    expect(() => session.getAttribute('a')).to.throw(IllegalStateException);
    expect(sent.getSession(false)).to.equal(null);
    expect(sent.getSession().getId()).not.to.equal(session.getId());
  });

  it('run hooks before an error commits the response, and then keep its status', () => {
    const response = new MockHttpServletResponse();
    response.beforeCommit(() => response.setHeader('X-Seen', `${response.getStatus()} ${response.isCommitted()}`));
    response.sendError(403, 'No');
    response.setStatus(200);
    expect([response.getStatus(), response.getErrorMessage(), response.getHeader('X-Seen')]).to.eql([403, 'No', '200 false']);
    expect(() => response.sendRedirect('/')).to.throw(IllegalStateException);
  });

  it('keep parameters and registrations in a context', () => {
    const config = new MockFilterConfig('audit');
    config
      .getServletContext()
      .addFilter('a', () => undefined)
      .addMappingForUrlPatterns(null, true, '/*');
    expect(config.getServletContext().getFilterRegistration('a')?.getUrlPatternMappings()).to.eql(['/*']);
    expect(['1', '2'].map((value) => config.getServletContext().setInitParameter('p', value))).to.eql([true, false]);
    expect(config.getServletContext().getResourceAsStream('/none.txt')).to.equal(null);
  });
});
