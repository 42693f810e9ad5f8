import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import sinon from 'sinon';
import { PortInUseException } from '../../src/container/connector/ConnectorExceptions.js';
import { ServletContainer } from '../../src/container/ServletContainer.js';
import { Duration } from '../../src/lang/Duration.js';
import { Implements } from '../../src/lang/Implements.js';
import { RequestScope } from '../../src/lang/internal/RequestScope.js';
import { ServletRequestAttributeListener } from '../../src/servlet/ServletRequestAttributeListener.js';
import { failureOf } from '../support/failureOf.js';
import { eventually } from '../support/rawHttp.js';
import { onEachConnector, servletOf } from '../support/serve.js';

describe('ServletContainer', () => {
  function noted(events: string[]) {
    const container = new ServletContainer();
    const life = (name: string) => ({
      init: async () => void events.push(`+${name}`),
      destroy: async () => void events.push(`-${name}`),
    });
    container.addInitializer((context) => {
      for (const n of [1, 2]) {
        const { init, destroy } = life(`listener${n}`);
        context.addListener({ contextInitialized: init, contextDestroyed: destroy });
        context.addFilter(`f${n}`, { ...life(`filter${n}`), doFilter: () => undefined });
        context.addServlet(`s${n}`, Object.assign(servletOf(sinon.stub()), life(`servlet${n}`))).setLoadOnStartup(3 - n);
      }
    });
    return container;
  }

  it('starts listeners, filters and servlets once, in order, and ends each kind in reverse', async () => {
    const events: string[] = [];
    const container = noted(events);
    await Promise.all([container.deploy(), container.deploy()]);
    expect(container.getPort()).to.equal(-1);
    await Promise.all([container.stop(), container.stop()]);
    expect((await failureOf(container.deploy())).message).to.contain('has been stopped');
    expect((await failureOf(container.start())).message).to.contain('has been stopped');
    expect(events.join(' ')).to.equal(
      '+listener1 +listener2 +filter1 +filter2 +servlet2 +servlet1 -filter2 -filter1 -servlet1 -servlet2 -listener2 -listener1',
    );
  });

  it('ends what had started when a filter fails to', async () => {
    const events: string[] = [];
    const broken = { init: () => Promise.reject(new Error('no key')), doFilter: () => undefined };
    const container = noted(events).addInitializer({ onStartup: (context) => context.addFilter('broken', broken) });
    expect((await failureOf(container.deploy())).message).to.equal('no key');
    expect(events.slice(4)).to.eql(['-filter2', '-filter1', '-listener2', '-listener1']);
  });

  it('refuses a setup that could not work, and any once it has started', async () => {
    const container = new ServletContainer();
    const context = container.getServletContext();
    const servlet = context.addServlet('a', servletOf(sinon.stub()));
    expect(() => new ServletContainer({ contextPath: '/shop/' })).to.throw('context path');
    expect(() => new ServletContainer({ maxFormSize: NaN })).to.throw('maxFormSize');
    expect(() => servlet.addMapping('/a/*.do')).to.throw("Servlet 'a' has the URL pattern");
    expect(() => context.addServlet('a', servletOf(sinon.stub()))).to.throw("already a servlet named 'a'");
    expect(() => context.addListener({})).to.throw('is no listener');
    expect(() => context.addListener({ sessionCreated() {}, attributeAdded() {} })).to.throw('@Implements');
    servlet.addMapping('/a');
    expect([...context.addServlet('b', servletOf(sinon.stub())).addMapping('/a', '/b')]).to.eql(['/a']);
    await container.deploy();
    expect(() => context.addFilter('late', () => undefined)).to.throw('has started');
    await container.stop();
  });
});

onEachConnector('ServletContainer', (serve) => {
  it('initialises a lazy servlet once, however many first requests come', async () => {
    const init = sinon.spy(() => sleep(10));
    const app = await serve((context) =>
      context.addServlet('a', Object.assign(servletOf(sinon.stub()), { init })).addMapping('/'),
    );
    const answers = await Promise.all([1, 2, 3].map(() => app.send('GET /')));
    expect([init.callCount, ...answers.map(({ status }) => status)]).to.eql([1, 200, 200, 200]);
  });

  it('gives each request a scope of its own, across timers and body reads', async () => {
    const servlet = servletOf(async (request, response) => {
      const before = RequestScope.current()!.securityContext;
      RequestScope.current()!.securityContext = request.getQueryString();
      await Promise.all([sleep(Number(request.getQueryString()) % 7), request.getInputStream().readAllBytes()]);
      response.getWriter().write(`${before} ${RequestScope.current()!.securityContext}`);
    });
    const app = await serve((context) => context.addServlet('a', servlet).addMapping('/'));
    const users = [...Array(20).keys()];
    const answers = await Promise.all(users.map((user) => app.send(`POST /?${user}`, { body: 'x'.repeat(70_000) })));
    expect(answers.map(({ text }) => text)).to.eql(users.map((user) => `null ${user}`));
  });

  it('tells request listeners, and ends only the request when one fails', async () => {
    const events: string[] = [];
    @Implements(ServletRequestAttributeListener)
    class Listener {
      requestInitialized = (event) => (event.getServletRequest().getQueryString() ? Promise.reject(new Error()) : undefined);
      requestDestroyed = () => Promise.reject(new Error(`${events.push('destroyed')}`));
      attributeReplaced = (event) => events.push(`replaced ${event.getValue()}`);
    }
    const app = await serve((context) => {
      context.addListener(Listener);
      context
        .addServlet(
          'a',
          servletOf((request) => ['old', 'new'].map((value) => request.setAttribute('a', value))),
        )
        .addMapping('/');
    });
    expect([(await app.send('GET /?fail')).status, (await app.send('GET /')).status]).to.eql([500, 200]);
    expect(events).to.eql(['replaced old', 'destroyed']);
  });

  it('lets a request in flight finish, to its last byte, before it destroys anything', async () => {
    const events: string[] = [];
    const servlet = servletOf(async (_request, response) => {
      events.push('began');
      await sleep(30);
      response.getOutputStream().write(Buffer.alloc(8_000_000));
      events.push('answered');
    });
    servlet.destroy = () => void events.push('destroyed');
    const app = await serve((context) => context.addServlet('a', servlet).addMapping('/'), {
      shutdownGrace: Duration.ofSeconds(10),
    });
    const answer = app.send('GET /');
    await eventually(() => events.length > 0);
    await app.stop();
    expect([(await answer).bytes.length, ...events]).to.eql([8_000_000, 'began', 'answered', 'destroyed']);
    expect(await failureOf(app.send('GET /'))).to.have.property('code', 'ECONNREFUSED');
  });

  it('answers 503 to a request that outlasts the grace', async () => {
    const stuck = sinon.spy(() => new Promise(() => undefined));
    const app = await serve((context) => context.addServlet('a', servletOf(stuck)).addMapping('/'), {
      shutdownGrace: Duration.ofMillis(20),
    });
    const answer = app.send('GET /');
    await eventually(() => stuck.called);
    await app.stop();
    expect((await answer).status).to.equal(503);
  });

  it('stops the application when its port is taken', async () => {
    const contextDestroyed = sinon.spy();
    const { port } = await serve(() => undefined);
    expect(await failureOf(serve((context) => context.addListener({ contextDestroyed }), { port }))).to.be.instanceOf(
      PortInUseException,
    );
    expect(contextDestroyed.callCount).to.equal(1);
  });
});
