import { expect } from 'chai';
import * as v from 'vernal';
import { useFilters } from '../../support/filtering.js';

describe('The web utilities', () => {
  it('expand a URI variable that has a pattern by its name', () => {
    expect(v.UriComponentsBuilder.fromPath('/a/{id:[0-9]+}').buildAndExpand({ id: 7 }).toUriString()).to.equal('/a/7');
  });

  const start = useFilters();

  it('ContentCachingRequestWrapper keeps what was read up to its limit, and reports the overflow once', async () => {
    const app = await start([], async (request) => {
      const overflows = [];
      const caching = Object.assign(new v.ContentCachingRequestWrapper(request, 3), {
        handleContentOverflow: (limit) => overflows.push(limit),
      });
      const before = caching.getContentAsString();
      return `[${before}] ${await caching.getInputStream().readAllBytes()} ${caching.getContentAsString()} ${overflows}`;
    });
    expect((await app.send('PUT /', { body: 'abcdef' })).text).to.equal('[] abcdef abc 3');
  });

  it('ContentCachingRequestWrapper writes out a form that was read as parameters', async () => {
    const app = await start([], (request) => {
      const caching = new v.ContentCachingRequestWrapper(request, 0);
      return `${caching.getParameter('a')} ${caching.getContentAsString()}`;
    });
    expect((await app.send('POST /', { body: 'a=b%20%26&a=c' })).text).to.equal('b & a=b+%26&a=c');
  });

  it('ContentCachingResponseWrapper holds the body and its length until it is copied', async () => {
    const app = await start([], (_request, response) => {
      const held = new v.ContentCachingResponseWrapper(response);
      held.setHeader('content-length', '2');
      held.getWriter().write('dropped');
      held.resetBuffer();
      held.getWriter().write('body');
      held.flushBuffer();
      held.setHeader('X-Held', `${held.isCommitted()} ${held.getContentSize()} ${held.getHeader('Content-Length')}`);
      held.copyBodyToResponse();
    });
    const { text, headers } = await app.send('GET /');
    expect([text, headers['x-held'], headers['content-length']]).to.eql(['body', 'false 4 2', '4']);
  });

  it('WebUtils finds cookies and wrapped requests, and creates a session only to store a value', async () => {
    const app = await start([], (request) => {
      const inner = new v.ContentCachingRequestWrapper(request, 0);
      v.WebUtils.setSessionAttribute(request, 'a', null);
      const before = v.WebUtils.getSessionId(request);
      v.WebUtils.setSessionAttribute(request, 'a', 1);
      const found = v.WebUtils.getNativeRequest(new v.HttpServletRequestWrapper(inner), v.ContentCachingRequestWrapper) === inner;
      return `${before} ${v.WebUtils.getRequiredSessionAttribute(request, 'a')} ${found} ${v.WebUtils.getCookie(request, 'b').getValue()}`;
    });
    expect((await app.send('GET /', { headers: { cookie: 'a=1; b=2' } })).text).to.equal('null 1 true 2');
  });

  it('HtmlUtils escapes markup, and other characters unless the page is UTF-8', () => {
    expect(v.HtmlUtils.htmlEscape(`<a b="é">&'`)).to.equal('&lt;a b=&quot;&#233;&quot;&gt;&amp;&#39;');
    expect([v.HtmlUtils.htmlEscapeDecimal('<é', 'UTF-8'), v.HtmlUtils.htmlEscapeHex('<😀')]).to.eql([
      '&#60;é',
      '&#x3c;&#x1f600;',
    ]);
  });

  it('UriUtils encodes by part, and decodes strictly', () => {
    const text = 'a/b&c é+';
    expect([v.UriUtils.encode(text), v.UriUtils.encodePathSegment(text), v.UriUtils.encodeQueryParam(text)]).to.eql([
      'a%2Fb%26c%20%C3%A9%2B',
      'a%2Fb&c%20%C3%A9+',
      'a/b%26c%20%C3%A9+',
    ]);
    expect(v.UriUtils.decode('%C3%A9+é%25')).to.equal('é+é%');
    expect(() => v.UriUtils.decode('%2')).to.throw(v.IllegalArgumentException);
  });

  it('UriComponentsBuilder takes a URI apart and puts it together', () => {
    const uri = 'https://u@[::1]:8443/a/../b?x=1&x&y=#f';
    const parts = v.UriComponentsBuilder.fromUriString(uri).build();
    expect([parts.toUriString(), parts.getHost(), parts.getPort(), parts.normalize().getPath()]).to.eql([
      uri,
      '[::1]',
      8443,
      '/b',
    ]);
    const changed = v.UriComponentsBuilder.fromUriString(uri)
      .port(-1)
      .replacePath('/c/')
      .pathSegment('d e')
      .replaceQueryParam('x', 'a&b')
      .fragment(null);
    expect(changed.toUriString()).to.equal('https://u@[::1]/c/d%20e?y=&x=a%26b');
  });

  it('UriComponentsBuilder keeps a variable from changing the structure after encode()', () => {
    const template = () => v.UriComponentsBuilder.fromPath('/a b/{id}').queryParam('q', '{q}');
    expect(template().encode().buildAndExpand({ id: '../x', q: '{id}&+' }).toUriString()).to.equal(
      '/a%20b/..%2Fx?q=%7Bid%7D%26%2B',
    );
    expect(template().buildAndExpand(1, 2).toUriString()).to.equal('/a b/1?q=2');
    expect(() => template().buildAndExpand(1)).to.throw('{q} has no value');
  });
});
