import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import sinon from 'sinon';
import {
  CompositeHttpSessionIdResolver,
  CookieHttpSessionIdResolver,
  DefaultCookieSerializer,
  HeaderHttpSessionIdResolver,
  MapSessionRepository,
  type Session,
  SessionRepositoryFilter,
  SpringSessionRememberMeServices,
} from 'vernal';
import { parseCron } from '../../src/lang/internal/cron.js';
import { type Handler, onEachConnector, servletOf } from '../support/serve.js';
import { as } from './site.js';

onEachConnector('SessionRepositoryFilter', (serve) => {
  let handle: Handler;
  let sessions: Map<string, Session>;
  let repository;

  function start(resolver?) {
    repository = new MapSessionRepository((sessions = new Map()));
    const filter = new SessionRepositoryFilter(repository);
    if (resolver) filter.setHttpSessionIdResolver(resolver);
    handle = (request) => request.getSession().setAttribute('a', 1);
    return serve((context) => {
      context.addFilter('sessions', filter)!.addMappingForUrlPatterns(null, true, '/*');
      context
        .addServlet(
          'all',
          servletOf((request, response) => handle(request, response)),
        )!
        .addMapping('/*');
    });
  }
  function cookies(configure: (serializer: DefaultCookieSerializer) => void) {
    const [serializer, resolver] = [new DefaultCookieSerializer(), new CookieHttpSessionIdResolver()];
    configure(serializer);
    resolver.setCookieSerializer(serializer);
    return resolver;
  }

  it('sends no header before the save has ended', async () => {
    const app = await start();
    const save = repository.save.bind(repository);
    repository.save = (session) => sleep(40).then(() => save(session));
    handle = async (request, response) => {
      request.getSession().setAttribute('a', 1);
      response.flushBuffer();
      await sleep(100);
    };
    const response = await app.open('GET /');
    expect([sessions.size, response.headers['set-cookie']?.length]).to.deep.equal([1, 1]);
    await response.toArray();
  });

  it('withholds a finished answer whose later write could not be saved', async () => {
    const app = await start();
    const first = await app.send('GET /');
    sinon
      .stub(repository, 'save')
      .callsFake((session) => (session.getAttribute('late') ? Promise.reject(new Error('down')) : undefined));
    handle = async (request, response) => {
      response.setContentLength(5);
      response.getWriter().write('saved');
      response.flushBuffer();
      await sleep(10);
      request.getSession().setAttribute('late', true);
    };
    expect(
      await app.send('GET /', as(first)).then(
        ({ status }) => status,
        () => 'broken off',
      ),
    ).to.be.oneOf([500, 'broken off']);
  });

  it('ends a session whose id was changed in the same request', async () => {
    const app = await start();
    const first = await app.send('GET /');
    handle = (request) => (request.changeSessionId(), request.getSession().invalidate());
    expect([(await app.send('GET /', as(first))).cookie, sessions.size]).to.deep.equal(['SESSION=', 0]);
  });

  it('gives no cookie for a session that ended while the request ran', async () => {
    const app = await start();
    const first = await app.send('GET /');
    handle = (request) => (request.changeSessionId(), sessions.clear());
    expect([(await app.send('GET /', as(first))).cookie, sessions.size]).to.deep.equal(['', 0]);
  });

  it('keeps a session alive through a request that does not ask for it', async () => {
    const app = await start();
    const first = await app.send('GET /');
    const accessed = () => [...sessions.values()][0].getLastAccessedTime().getTime();
    const before = accessed();
    handle = () => sleep(5);
    await app.send('GET /', as(first));
    expect(accessed()).to.be.above(before);
  });

  it('tells the id again to a client that sent a stale one first', async () => {
    const app = await start();
    const { cookie } = await app.send('GET /');
    expect([(await app.send('GET /', as({ cookie: `SESSION=YWJj; ${cookie}` }))).cookie, sessions.size]).to.deep.equal([
      cookie,
      1,
    ]);
  });

  it('looks up at most eight of the ids that a request offers', async () => {
    const app = await start();
    const find = sinon.spy(repository, 'findById');
    await app.send('GET /', as({ cookie: Array(200).fill('SESSION=YWJj').join('; ') }));
    expect(find.callCount).to.equal(8);
  });

  it('tells binding listeners, and refuses the use of an invalidated session', async () => {
    const app = await start();
    const told: string[] = [];
    handle = (request) => {
      const session = request.getSession();
      session.setAttribute('a', { valueBound: () => told.push('bound'), valueUnbound: () => told.push('unbound') });
      session.removeAttribute('a');
      session.invalidate();
      session.getAttribute('a');
    };
    expect([(await app.send('GET /')).status, told]).to.deep.equal([500, ['bound', 'unbound']]);
  });

  it('carries the id in a header and a cookie at once', async () => {
    const app = await start(
      new CompositeHttpSessionIdResolver(HeaderHttpSessionIdResolver.xAuthToken(), new CookieHttpSessionIdResolver()),
    );
    const first = await app.send('GET /');
    const id = first.headers['x-auth-token'] as string;
    expect(first.cookie).to.equal(`SESSION=${btoa(id)}`);
    handle = (request) => request.getSession(false)!.invalidate();
    expect((await app.send('GET /', { headers: { 'x-auth-token': id } })).headers['x-auth-token']).to.equal('');
  });

  it("writes and reads the cookie as the serializer's settings say", async () => {
    const app = await start(
      cookies((serializer) => {
        serializer.setCookieName('id');
        serializer.setUseBase64Encoding(false);
        serializer.setJvmRoute('east');
        serializer.setDomainNamePattern('.+?\\.(\\w+\\.test)');
        serializer.setUseSecureCookie(true);
        serializer.setSameSite('None');
        serializer.setPartitioned(true);
      }),
    );
    const first = await app.send('GET /', { headers: { host: 'www.shop.test' } });
    const [id] = sessions.keys();
    expect(first.headers['set-cookie']).to.deep.equal([
      `id=${id}.east; Domain=shop.test; Path=/; Secure; HttpOnly; SameSite=None; Partitioned`,
    ]);
    expect((await app.send('GET /', as(first))).cookie).to.equal('');
  });

  it('makes the session and its cookie last for a user who asked to be remembered', async () => {
    const app = await start(
      cookies((serializer) => serializer.setRememberMeRequestAttribute(SpringSessionRememberMeServices.REMEMBER_ME_LOGIN_ATTR)),
    );
    handle = (request, response) => new SpringSessionRememberMeServices().loginSuccess(request, response, null!);
    expect((await app.send('GET /')).cookie).to.equal('');
    expect((await app.send('GET /?remember-me=ON')).headers['set-cookie']![0]).to.include('Max-Age=2147483647');
    expect([...sessions.values()][0].getMaxInactiveInterval().toDays()).to.equal(30);
  });
});

describe('a clean-up schedule', () => {
  it('names seconds by lists, ranges, steps and names', () => {
    const sunday = new Date(2026, 1, 1, 3, 10, 0);
    const due = ['0 * * * * *', '0 */5 1-4 ? FEB SUN', '0 0,10 3 1 2 7', '0 5/5 * * * FRI-SUN'];
    const notDue = ['1 * * * * *', '0 */7 * * * *', '0 * * * * MON-FRI', '@daily'];
    expect([...due, ...notDue].filter((text) => parseCron(text)!(sunday))).to.deep.equal(due);
    expect(parseCron('-')).to.equal(null);
  });

  it('counts weekdays from Monday, and lets Sunday begin or end a range', () => {
    const daysOf = (field) => [1, 2, 3, 4, 5, 6, 7].filter((day) => parseCron(`0 0 0 * * ${field}`)!(new Date(2026, 5, day)));
    expect(['*/2', 'SUN-TUE', '7-2', 'SUN-SUN', '0'].map(daysOf)).to.eql([[1, 3, 5, 7], [1, 2, 7], [1, 2, 7], [7], [7]]);
    expect([0, 1].map((month) => parseCron('@yearly')!(new Date(2026, month, 1)))).to.eql([true, false]);
  });

  it('refuses what it cannot read', () => {
    for (const text of ['* * * * *', '60 * * * * *', '0 0 0 L * *', '*/0 * * * * *', 'x * * * * *'])
      expect(() => parseCron(text), text).to.throw(/six cron fields/);
  });
});
