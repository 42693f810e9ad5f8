import { setTimeout as delay } from 'node:timers/promises';
import { expect } from 'chai';
import {
  CookieCsrfTokenRepository,
  CsrfAuthenticationStrategy,
  CsrfFilter,
  CsrfToken,
  CsrfTokenRequestAttributeHandler,
  DefaultCsrfToken,
  HttpSessionCsrfTokenRepository,
} from 'vernal';
import { captureLogs } from '../../../support/captureLogs.js';
import { filteredSites } from '../../../support/filteredSite.js';

const page = (request) => (request.getRequestURI() === '/token' ? request.getAttribute('_csrf').getToken() : 'passed');

describe('CsrfFilter', () => {
  const start = filteredSites();

  it('makes no session or token until a page reads it', async () => {
    const browser = (await start([new CsrfFilter(new HttpSessionCsrfTokenRepository())], page)).browser();
    expect((await browser('GET /')).cookie).to.equal('');
    expect((await browser('GET /token')).cookie).to.match(/^JSESSIONID=/);
  });

  it('accepts every mask of the token, and nothing near one', async () => {
    const browser = (await start([new CsrfFilter(new HttpSessionCsrfTokenRepository())], page)).browser();
    const [first, second] = [(await browser('GET /token')).text, (await browser('GET /token')).text];
    const post = async (token) => (await browser('POST /', { body: `_csrf=${encodeURIComponent(token)}` })).status;
    expect(first).not.to.equal(second);
    expect([await post(first), await post(second)]).to.eql([200, 200]);
    const flipped = (first[0] === 'A' ? 'B' : 'A') + first.slice(1);
    for (const near of ['', flipped, first.slice(4), `${first}AAAA`, ` ${first}`, `${first}=`, 'é'.repeat(96)]) {
      expect(await post(near), near).to.equal(403);
    }
  });

  it('logs which mistake a refused request made, without any token', async () => {
    const site = await start([new CsrfFilter(new CookieCsrfTokenRepository())], page);
    const reasonFor = async (headers) => {
      const logs = await captureLogs(() => site.send('POST /', { headers }), 'debug');
      expect(JSON.stringify(logs)).not.to.match(/stored-value|sent-value/);
      return logs.find((record) => record.logger.endsWith('Refusal'))!.message;
    };
    const cookie = 'XSRF-TOKEN=stored-value';
    expect(await reasonFor({ cookie })).to.include('carries no CSRF token');
    expect(await reasonFor({ 'X-XSRF-TOKEN': 'sent-value' })).to.include('No CSRF token is stored');
    expect(await reasonFor({ cookie, 'X-XSRF-TOKEN': 'stored-value' })).to.include('raw CSRF token where a masked one');
    expect(await reasonFor({ cookie, 'X-XSRF-TOKEN': 'sent-value' })).to.include('not the current one');
  });

  it('lets a request pass that an earlier filter has marked', async () => {
    const skip = (request, response, chain) => {
      if (request.getHeader('X-Skip')) CsrfFilter.skipRequest(request);
      return chain.doFilter(request, response);
    };
    const site = await start([skip, new CsrfFilter(new HttpSessionCsrfTokenRepository())], page);
    expect((await site.send('POST /', { headers: { 'X-Skip': '1' } })).text).to.equal('passed');
    expect((await site.send('POST /')).status).to.equal(403);
  });

  it('fails the request when its matcher returns a promise', async () => {
    const filter = new CsrfFilter(new HttpSessionCsrfTokenRepository());
    filter.setRequireCsrfProtectionMatcher((async () => false) as never);
    const site = await start([filter], page);
    await captureLogs(async () => expect((await site.send('POST /')).status).to.equal(500));
  });

  it('reads the header or parameter for a handler that is only a function', async () => {
    const filter = new CsrfFilter(new CookieCsrfTokenRepository());
    filter.setRequestHandler(() => delay(1));
    const browser = (await start([filter], page)).browser({ 'XSRF-TOKEN': 'abc' });
    expect((await browser('POST /', { body: '_csrf=abc' })).status).to.equal(200);
    expect((await browser('POST /', { body: '_csrf=abd' })).status).to.equal(403);
  });

  it('offers a token that can be written as JSON', async () => {
    const filter = new CsrfFilter(new CookieCsrfTokenRepository());
    filter.setRequestHandler(new CsrfTokenRequestAttributeHandler());
    const site = await start([filter], (request) => JSON.stringify(request.getAttribute(CsrfToken.name)));
    const { text } = await site.browser({ 'XSRF-TOKEN': 'abc' })('GET /');
    expect(JSON.parse(text)).to.eql({ headerName: 'X-XSRF-TOKEN', parameterName: '_csrf', token: 'abc' });
  });

  describe('with an asynchronous repository', () => {
    class SlowRepository {
      stored: CsrfToken | null = null;
      generateToken = () => new DefaultCsrfToken('X-Token', '_csrf', 'fresh');
      loadToken = () => delay(1, this.stored);
      async saveToken(token) {
        this.stored = await delay(20, token);
      }
    }

    it('answers only once a new token is saved, and then accepts it', async () => {
      const repository = new SlowRepository();
      const site = await start([new CsrfFilter(repository)], page);
      await site.send('GET /');
      expect(repository.stored).to.equal(null);
      const { text } = await site.send('GET /token');
      expect(repository.stored!.getToken()).to.equal('fresh');
      expect((await site.send('POST /', { headers: { 'X-Token': text } })).status).to.equal(200);
    });

    it('withholds a page whose token could not be saved', async () => {
      const repository = Object.assign(new SlowRepository(), { saveToken: () => Promise.reject(new Error('store down')) });
      const site = await start([new CsrfFilter(repository)], page);
      await captureLogs(async () => expect((await site.send('GET /token')).status).to.equal(500));
    });
  });
});

describe('CookieCsrfTokenRepository', () => {
  const start = filteredSites();

  it('scopes the cookie to the context path, and lets the customizer change it', async () => {
    const repository = CookieCsrfTokenRepository.withHttpOnlyFalse();
    repository.setCookieCustomizer((cookie) => cookie.sameSite('Lax').maxAge(60).secure(true));
    const site = await start(
      [new CsrfFilter(repository)],
      (request) => request.getAttribute<CsrfToken>('_csrf')!.getToken(),
      '/shop',
    );
    const [cookie] = (await site.send('GET /shop/')).headers['set-cookie']!;
    expect(cookie.split('; '))
      .to.include.members(['Path=/shop', 'Max-Age=60', 'Secure', 'SameSite=Lax'])
      .and.not.include('HttpOnly');
  });

  it('gives a new token after a login in the same request', async () => {
    const repository = new CookieCsrfTokenRepository();
    const site = await start([new CsrfFilter(repository)], async (request, response) => {
      await new CsrfAuthenticationStrategy(repository).onAuthentication(null as never, request, response);
      return request.getAttribute<CsrfToken>('_csrf')!.getToken();
    });
    const browser = site.browser({ 'XSRF-TOKEN': 'planted' });
    await browser('GET /');
    expect(browser.cookies.get('XSRF-TOKEN')).to.have.length(36);
  });
});
