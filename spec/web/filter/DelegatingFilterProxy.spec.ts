import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import * as v from 'vernal';
import { captureLogs } from '../../support/captureLogs.js';
import { failureOf } from '../../support/failureOf.js';
import { useFilters } from '../../support/filtering.js';

describe('DelegatingFilterProxy', () => {
  const start = useFilters();
  let seen;
  beforeEach(() => (seen = []));

  class Audit {
    async init(config) {
      await sleep(20);
      seen.push(`init ${config.getFilterName()}`);
    }
    doFilter(_request, response) {
      response.getWriter().write('audited');
    }
    destroy() {
      seen.push('destroy');
    }
  }
  function contextOf(name, type = Audit) {
    const context = new v.GenericWebApplicationContext();
    context.registerBean(name, type);
    return context;
  }
  const withRoot = (context, parameters = {}) => ({
    parameters,
    setup: (servletContext) => servletContext.addListener(new v.ContextLoaderListener(context)),
  });

  it('finds its bean by its own name in the root context, and leaves its life to that context', async () => {
    const app = await start(new v.DelegatingFilterProxy(), undefined, withRoot(contextOf('f0')));
    expect((await app.send('GET /')).text).to.equal('audited');
    await app.stop();
    expect(seen).to.eql([]);
  });

  it('refreshes a context that it is given', async () => {
    const app = await start(new v.DelegatingFilterProxy('audit', contextOf('audit')));
    expect((await app.send('GET /')).text).to.equal('audited');
  });

  it('fails until its context is there, and then initialises the bean once for many first requests', async () => {
    const parameters = { contextAttribute: 'late', targetFilterLifecycle: 'true' };
    const app = await start(new v.DelegatingFilterProxy('audit'), undefined, { parameters });
    const [failure] = await captureLogs(async () => expect((await app.send('GET /')).status).to.equal(500));
    expect(failure.error.message).to.include('ServletContext attribute "late"');
    const context = contextOf('audit');
    await context.refresh();
    app.container.getServletContext().setAttribute('late', context);
    const answers = await Promise.all(Array.from({ length: 10 }, () => app.send('GET /')));
    expect(answers.map(({ text }) => text)).to.eql(Array(10).fill('audited'));
    await app.stop();
    expect(seen).to.eql(['init f0', 'destroy']);
  });

  it('looks again after a lookup has failed', async () => {
    const found = [() => null, () => Promise.reject(new Error('not yet')), () => ({})];
    const proxy = Object.assign(new v.DelegatingFilterProxy(), {
      findWebApplicationContext: () => found.shift()(),
      initDelegate: async () => new Audit(),
    });
    const app = await start(proxy);
    expect([(await app.send('GET /')).status, (await app.send('GET /')).text]).to.eql([500, 'audited']);
  });

  it('lists the Filter beans when its own is missing', async () => {
    const failure = await failureOf(start(new v.DelegatingFilterProxy('adit'), undefined, withRoot(contextOf('audit'))));
    expect(failure.message).to.include("'adit'").and.include('The Filter beans are: audit');
  });

  it('warns of init-params that never reach the bean', async () => {
    const logs = await captureLogs(() =>
      start(new v.DelegatingFilterProxy(), undefined, withRoot(contextOf('audit'), { targetBeanName: 'audit', colour: 'red' })),
    );
    expect(logs[0].message).to.include('init-params colour never reach the bean "audit"').and.not.include('red ');
  });

  it('is named with its target in diagnostics', async () => {
    class Forgetful {
      doFilter(request, response, chain) {
        chain.doFilter(request, response);
      }
    }
    const app = await start(new v.DelegatingFilterProxy('audit', contextOf('audit', Forgetful)), () => sleep(1));
    const [warning] = await captureLogs(() => app.send('GET /'));
    expect(warning.message).to.include('bean "audit", Forgetful');
  });

  it('uses the result of each hook', async () => {
    const context = contextOf('real');
    await context.refresh();
    class Hooked extends v.DelegatingFilterProxy {
      override findWebApplicationContext() {
        return Promise.resolve(context);
      }
      override getTargetBeanName() {
        return 'real';
      }
      override isTargetFilterLifecycle() {
        return true;
      }
      override async invokeDelegate(delegate, request, response, chain) {
        await super.invokeDelegate(delegate, request, response, chain);
        response.getWriter().write(' and more');
      }
      override destroyDelegate(delegate) {
        seen.push(`destroyDelegate ${delegate.constructor.name}`);
      }
    }
    const app = await start(new Hooked('alias'));
    expect((await app.send('GET /')).text).to.equal('audited and more');
    await app.stop();
    expect(seen).to.eql(['init f0', 'destroyDelegate Audit']);
  });

  it('refuses a blank name, a missing filter and a class', () => {
    for (const target of [' ', null, undefined, Audit])
      expect(() => new v.DelegatingFilterProxy(target)).to.throw(v.IllegalArgumentException);
  });
});
