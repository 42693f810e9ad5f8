import { expect } from 'chai';
import {
  CookieRequestCache,
  DefaultSavedRequest,
  HttpSessionRequestCache,
  RequestCacheAwareFilter,
  SavedCookie,
  SimpleSavedRequest,
} from 'vernal';
import { filteredSites } from '../../../support/filteredSite.js';

describe('the request caches', () => {
  const start = filteredSites();
  /** Saves a request that has X-Save, gives the redirect URL at /url, and otherwise describes what it sees. */
  const siteOf = (cache, contextPath = '') =>
    start(
      [new RequestCacheAwareFilter(cache)],
      async (request, response) => {
        if (request.getRequestURI().endsWith('/url'))
          return (await cache.getRequest(request, response))?.getRedirectUrl().replace(/:\d+/, '') ?? 'none';
        if (request.getHeader('X-Save') && !request.getQueryString()?.includes('continue'))
          return cache.saveRequest(request, response);
        return JSON.stringify({
          method: request.getMethod(),
          parameters: Object.fromEntries(request.getParameterMap()),
          locale: String(request.getLocale()),
          etag: request.getHeader('If-None-Match'),
          date: request.getDateHeader('x-date'),
          count: request.getIntHeader('X-COUNT'),
        });
      },
      contextPath,
    );

  it('replay the method, form, headers and locale once, without the conditional headers', async () => {
    const browser = (await siteOf(new HttpSessionRequestCache())).browser();
    const headers = {
      'X-Save': '1',
      'Accept-Language': 'fi',
      'If-None-Match': '"1"',
      'X-Date': 'Thu, 01 Jan 1970 00:00:09 GMT',
      'X-Count': '3',
    };
    await browser('POST /order?a=1', { headers, body: 'a=2&__proto__=x' });
    expect((await browser('GET /url')).text).to.equal('http://127.0.0.1/order?a=1&continue');
    expect(JSON.parse((await browser('GET /order?a=2&continue')).text).method).to.equal('GET');
    expect(JSON.parse((await browser('GET /order?a=1&continue')).text)).to.eql({
      method: 'POST',
      parameters: { a: ['1', '2'], continue: [''], ['__proto__']: ['x'] },
      locale: 'fi',
      etag: null,
      date: 9000,
      count: 3,
    });
    expect(JSON.parse((await browser('GET /order?a=1&continue')).text).method).to.equal('GET');
  });

  it('make no session when told not to', async () => {
    const cache = new HttpSessionRequestCache();
    cache.setCreateSessionAllowed(false);
    expect((await (await siteOf(cache)).send('GET /', { headers: { 'X-Save': '1' } })).cookie).to.equal('');
  });

  it('keep the path with its context path in a cookie', async () => {
    const browser = (await siteOf(new CookieRequestCache(), '/shop')).browser();
    await browser('GET /shop/a%20b?x=1', { headers: { 'X-Save': '1' } });
    expect((await browser('GET /shop/url')).text).to.equal('http://127.0.0.1/shop/a%20b?x=1');
  });

  it('ignore a cookie that names another site or holds a line break', async () => {
    const site = await siteOf(new CookieRequestCache());
    for (const target of ['//other.example/', 'https://other.example/', '@other.example', '/a\r\nX: y', '']) {
      const browser = site.browser({ REDIRECT_URI: Buffer.from(target).toString('base64') });
      expect((await browser('GET /url')).text, target).to.equal('none');
    }
  });

  it('store a request that its getters and Builder can rebuild', async () => {
    let saved!: DefaultSavedRequest;
    const site = await start([], (request) => void (saved = new DefaultSavedRequest(request, 'back')));
    await site.browser({ taste: 'sweet' })('POST /a?b=1', { headers: { 'Accept-Language': 'de-AT' }, body: 'c=2' });
    const builder = new DefaultSavedRequest.Builder()
      .setCookies(saved.getCookies().map((cookie) => new SavedCookie(cookie)))
      .setHeaders(new Map(saved.getHeaderNames().map((name) => [name, saved.getHeaderValues(name)])))
      .setParameters(saved.getParameterMap());
    const plain =
      'Locales ContextPath Method PathInfo QueryString RequestURI RequestURL Scheme ServerName ServletPath ServerPort MatchingRequestParameterName'.split(
        ' ',
      );
    for (const field of plain) builder[`set${field}`](saved[`get${field}`]());
    const rebuilt = builder.build();
    for (const field of [...plain, 'RedirectUrl', 'ParameterMap', 'HeaderNames'])
      expect(rebuilt[`get${field}`](), field).to.eql(saved[`get${field}`]());
    for (const copy of [rebuilt, new SimpleSavedRequest(rebuilt)]) {
      expect(copy.getRedirectUrl()).to.equal(`http://127.0.0.1:${site.port}/a?b=1&back`);
      expect(copy.getCookies().map((cookie) => cookie.getValue())).to.eql(['sweet']);
      expect(copy.getHeaderValues('ACCEPT-LANGUAGE')).to.eql(['de-AT']);
      expect(copy.getParameterValues('c')).to.eql(['2']);
    }
  });
});
