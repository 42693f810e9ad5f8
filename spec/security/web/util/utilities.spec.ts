import { expect } from 'chai';
import {
  IllegalArgumentException,
  OnCommittedResponseWrapper,
  RedirectUrlBuilder,
  TextEscapeUtils,
  ThrowableAnalyzer,
  UrlUtils,
} from 'vernal';
import { filteredSites } from '../../../support/filteredSite.js';
import { later } from '../../../support/securedSites.js';

describe('UrlUtils', () => {
  it('leaves default ports out of a URL', () => {
    expect(UrlUtils.buildFullRequestUrl('HTTPS', 'h', 443, '/a', 'b')).to.equal('https://h/a?b');
    expect(UrlUtils.buildFullRequestUrl('http', 'h', 443, '/a', null)).to.equal('http://h:443/a');
  });

  it('takes a path or an absolute URL for a redirect', () => {
    expect(['/a', 'app+x://a', 'a', 'http://a\nb', '', null].filter(UrlUtils.isValidRedirectUrl)).to.eql(['/a', 'app+x://a']);
  });
});

describe('RedirectUrlBuilder', () => {
  it('joins the parts that were set', () => {
    const builder = new RedirectUrlBuilder();
    builder.setScheme('https');
    expect(() => builder.getUrl()).to.throw('setServerName');
    builder.setServerName('h');
    builder.setPort(8443);
    builder.setPathInfo('/b');
    builder.setContextPath('/a');
    expect(builder.getUrl()).to.equal('https://h:8443/a/b');
  });
});

describe('TextEscapeUtils', () => {
  it('writes all but letters and digits as entities, drops controls, and refuses half a pair', () => {
    expect(TextEscapeUtils.escapeEntities('a1<&> "\n\0😀')).to.equal('a1&lt;&amp;&gt;&#32;&#34;&#10;&#128512;');
    expect(() => TextEscapeUtils.escapeEntities('\ud83d')).to.throw(IllegalArgumentException);
  });
});

describe('ThrowableAnalyzer', () => {
  it('uses the extractor that a subclass registers, and stops at a loop', () => {
    const analyzer = new (class extends ThrowableAnalyzer {
      protected override initExtractorMap() {
        super.initExtractorMap();
        this.registerExtractor(AggregateError, (error) => (error as AggregateError).errors[0]);
      }
    })();
    const inner = new TypeError('inner');
    const outer = new AggregateError([inner]);
    inner.cause = outer;
    expect(analyzer.determineCauseChain(outer)).to.have.ordered.members([outer, inner]);
    expect(analyzer.getFirstThrowableOfType(TypeError, [outer, inner])).to.equal(inner);
  });
});

describe('OnCommittedResponseWrapper', () => {
  const start = filteredSites();

  class Stamping extends OnCommittedResponseWrapper {
    protected async onResponseCommitted() {
      this.addHeader('X-Stamp', 'once');
      await later();
      this.addHeader('X-Late', 'once');
    }

    stop() {
      this.disableOnResponseCommitted();
    }
  }

  it('runs its hook once, and waits for it, however the response commits, unless it is disabled', async () => {
    const ways: Record<string, (response: Stamping) => void> = {
      '/redirect': (response) => response.sendRedirect('/a'),
      '/error': (response) => response.sendError(404),
      '/flush': (response) => response.flushBuffer(),
      '/overflow': (response) => response.getWriter().write('x'.repeat(100_000)),
      '/disabled': (response) => response.stop(),
    };
    const site = await start([], (request, response) => ways[request.getServletPath()](new Stamping(response)));
    for (const path of Object.keys(ways)) {
      const { headers } = await site.send(`GET ${path}`);
      expect(headers['x-stamp'], path).to.equal(path === '/disabled' ? undefined : 'once');
      if (path !== '/error') expect(headers['x-late'], path).to.equal(headers['x-stamp']);
    }
  });
});
