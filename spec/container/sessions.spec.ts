import { expect } from 'chai';
import sinon from 'sinon';
import { Duration } from '../../src/lang/Duration.js';
import { RequestScope } from '../../src/lang/internal/RequestScope.js';
import { SECURE_AT_PROXY } from '../../src/servlet/internal/secureAtProxy.js';
import { type Served, onEachConnector, servletOf } from '../support/serve.js';

/** /new and /login make a session, /idle ignores it, and any other path tells whether there is one. */
function sessionServlet(context) {
  const servlet = servletOf((request, response) => {
    const path = request.getServletPath();
    if (path === '/idle') return;
    request.setAttribute(SECURE_AT_PROXY, request.getParameter('proxied') !== null);
    if (path === '/new') request.getSession();
    if (path === '/login') request.getSession().setAttribute('SPRING_SECURITY_CONTEXT', 'alice');
    response.getWriter().print(request.getSession(false) !== null);
  });
  context.addServlet('main', servlet).addMapping('/');
}

const lives = async (app: Served, cookie: string) => (await app.send('GET /', { headers: { cookie } })).text === 'true';

onEachConnector("the container's sessions", (serve) => {
  it('make room at the bound by ending the longest unused one that has no login', async () => {
    const app = await serve(sessionServlet, { maxSessions: 3 });
    const open = async (path: string) => (await app.send(`GET ${path}`)).cookie;
    const [login, used, unused] = [await open('/login'), await open('/new'), await open('/new')];
    await lives(app, used);
    await open('/new');
    expect([await lives(app, used), await lives(app, unused)]).to.eql([true, false]);
    for (let count = 0; count < 10; count++) await open('/new');
    expect(await lives(app, login)).to.equal(true);
  });

  it('are kept alive by any request with the cookie, and are swept once idle', async () => {
    const clock = sinon.useFakeTimers({ toFake: ['Date', 'setInterval', 'clearInterval'], shouldClearNativeTimers: true });
    const sessionDestroyed = sinon.spy();
    const app = await serve((context) => (sessionServlet(context), context.addListener({ sessionDestroyed })), {
      sessionTimeout: Duration.ofSeconds(60),
    });
    const { cookie } = await app.send('GET /new');
    clock.tick(50_000);
    await app.send('GET /idle', { headers: { cookie } });
    clock.tick(50_000);
    expect(sessionDestroyed.callCount).to.equal(0);
    clock.tick(20_000);
    expect(sessionDestroyed.callCount).to.equal(1);
    expect(await lives(app, cookie)).to.equal(false);
    await app.stop();
  });

  it('end by eviction outside the scope of the request that made room', async () => {
    const seen: unknown[] = [];
    const app = await serve(
      (context) => {
        context.addListener({ sessionDestroyed: () => seen.push(RequestScope.current()?.securityContext) });
        const servlet = servletOf((request) => ((RequestScope.current()!.securityContext = 'bob'), request.getSession()));
        context.addServlet('main', servlet).addMapping('/');
      },
      { maxSessions: 1 },
    );
    await app.send('GET /');
    await app.send('GET /');
    expect(seen).to.eql([null]);
  });

  it('are found by the first valid id of several', async () => {
    const app = await serve(sessionServlet);
    const { cookie } = await app.send('GET /new');
    expect(await lives(app, `JSESSIONID=stale; ${cookie}; JSESSIONID=other`)).to.equal(true);
  });

  it('use the configured cookie, which is Secure behind a trusted TLS proxy', async () => {
    const app = await serve((context) => {
      sessionServlet(context);
      context.getSessionCookieConfig().setName('SID');
      context.getSessionCookieConfig().setAttribute('SameSite', 'Lax');
    });
    const { headers } = await app.send('GET /new?proxied');
    expect(headers['set-cookie']![0]).to.match(/^SID=[0-9A-F]{32}; Path=\/; Secure; HttpOnly; SameSite=Lax$/);
  });

  it('outlast listeners that throw or reject, and tell a value when it is bound and unbound', async () => {
    const value = { valueBound: sinon.stub().throws(), valueUnbound: sinon.stub().rejects() };
    const app = await serve((context) => {
      context.addListener({ sessionCreated: sinon.stub().rejects(), sessionDestroyed: sinon.stub().throws() });
      const servlet = servletOf((request) => {
        request.getSession().setAttribute('a', value);
        request.getSession().setAttribute('a', value);
        request.getSession().invalidate();
      });
      context.addServlet('main', servlet).addMapping('/');
    });
    expect((await app.send('GET /')).status).to.equal(200);
    expect([value.valueBound.callCount, value.valueUnbound.callCount]).to.eql([1, 1]);
  });
});
