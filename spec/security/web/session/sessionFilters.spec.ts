import { expect } from 'chai';
import {
  ConcurrentSessionFilter,
  DisableEncodeUrlFilter,
  HttpSessionSecurityContextRepository,
  RequestedUrlRedirectInvalidSessionStrategy,
  SessionAuthenticationException,
  SessionManagementFilter,
  SessionRegistryImpl,
  WebAsyncManagerIntegrationFilter,
} from 'vernal';
import { filteredSites } from '../../../support/filteredSite.js';
import { become, currentName } from '../../../support/principals.js';

const asAnn = (request, response, chain) => (become('ann'), chain.doFilter(request, response));

describe('SessionManagementFilter', () => {
  const start = filteredSites();

  it('answers 401, and saves nothing, when the strategy refuses the login', async () => {
    const refuse = () => Promise.reject(new SessionAuthenticationException('Too many'));
    const site = await start(
      [asAnn, new SessionManagementFilter(new HttpSessionSecurityContextRepository(), refuse)],
      currentName,
    );
    expect(await site.send('GET /')).to.include({ status: 401, cookie: '' });
  });

  it('applies the strategy only to a login that is not saved yet', async () => {
    let logins = 0;
    const filter = new SessionManagementFilter(new HttpSessionSecurityContextRepository(), () => void logins++);
    const browser = (await start([asAnn, filter])).browser();
    await browser('GET /');
    await browser('GET /');
    expect(logins).to.equal(1);
  });

  it('can send an ended session back to its URL, but never to another host', async () => {
    const filter = new SessionManagementFilter(new HttpSessionSecurityContextRepository());
    filter.setInvalidSessionStrategy(new RequestedUrlRedirectInvalidSessionStrategy());
    const [site, shop] = [await start([filter]), await start([filter], undefined, '/shop')];
    const target = async (where, path) =>
      (await where.browser({ JSESSIONID: 'gone' })(`GET ${path}`)).headers.location.replace(/^http:\/\/127[^/]*/, '');
    expect(await target(shop, '/shop/a%20b?c=d')).to.equal('/shop/a%20b?c=d');
    expect(await target(site, '//other.example/x')).to.equal('/other.example/x');
  });
});

describe('ConcurrentSessionFilter', () => {
  const start = filteredSites();

  async function afterExpiry(strategy?) {
    const registry = new SessionRegistryImpl();
    const site = await start([asAnn, new ConcurrentSessionFilter(registry, strategy)], (request) => {
      if (request.getRequestURI() === '/login') registry.registerNewSession(request.getSession().getId(), 'ann');
      return `${currentName()}, session: ${request.getSession(false) !== null}`;
    });
    const browser = site.browser();
    await browser('GET /login');
    expect((await browser('GET /')).text).to.equal('ann, session: true');
    await registry.getAllSessions('ann', false)[0].expireNow();
    return (await browser('GET /')).text;
  }

  it('tells an expired session so', async () => {
    expect(await afterExpiry()).to.include('This session has ended');
  });

  it('lets a strategy go on without the user', async () => {
    const goOn = (event) => event.getFilterChain().doFilter(event.getRequest(), event.getResponse());
    expect(await afterExpiry(goOn)).to.equal('nobody, session: false');
  });
});

describe('the filters that only hold a position', () => {
  const start = filteredSites();

  for (const Base of [DisableEncodeUrlFilter, WebAsyncManagerIntegrationFilter]) {
    it(`${Base.name} passes the request on, and calls a subclass's doFilterInternal`, async () => {
      class Marking extends (Base as typeof DisableEncodeUrlFilter) {
        protected override doFilterInternal(request, response, chain) {
          response.getWriter().write('marked ');
          return super.doFilterInternal(request, response, chain);
        }
      }
      expect((await (await start([new Base(), new Marking()], () => 'page')).send('GET /')).text).to.equal('marked page');
    });
  }
});
