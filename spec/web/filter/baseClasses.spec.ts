import { setImmediate as tick } from 'node:timers/promises';
import { expect } from 'chai';
import { Type } from 'class-transformer';
import * as v from 'vernal';
import { captureLogs } from '../../support/captureLogs.js';
import { failureOf } from '../../support/failureOf.js';
import { useFilters } from '../../support/filtering.js';

describe('GenericFilterBean', () => {
  const start = useFilters();

  class Settings extends v.GenericFilterBean {
    limit = 1;
    strict = false;
    code = '';
    @Type(() => v.Resource) file = null;
    limitAtInit = 0;

    constructor() {
      super();
      this.addRequiredProperty('limit');
    }
    override initBeanWrapper(wrapper) {
      const editor = new v.PropertyEditorSupport();
      editor.setAsText = (text) => editor.setValue(text.toUpperCase());
      wrapper.registerCustomEditor(String, 'code', editor);
    }
    override async initFilterBean() {
      await tick();
      this.limitAtInit = this.limit;
    }
    doFilter(request, response, chain) {
      return chain.doFilter(request, response);
    }
  }

  it('converts init-params, by its own editors too, and then awaits initFilterBean', async () => {
    const filter = new Settings();
    const parameters = { limit: '7', strict: 'yes', code: 'nl', file: '/${absent:filter}/baseClasses.spec.ts', unknown: 'x' };
    await start(filter, undefined, { parameters, documentRoot: 'spec/web' });
    expect(filter).to.include({ limitAtInit: 7, strict: true, code: 'NL' }).and.not.have.property('unknown');
    expect(filter.file.getContentAsString()).to.include('this very text');
    expect(filter.file.createRelative('../../../package.json').exists()).to.equal(false);
  });

  it('lets no init-param reach a prototype, a method or the logger', async () => {
    const filter = new Settings();
    await start(filter, undefined, {
      parameters: { limit: '1', '__proto__.polluted': 'x', 'constructor.name': 'x', doFilter: 'x', logger: 'x' },
    });
    expect(filter).not.to.have.property('polluted');
    expect([typeof filter.doFilter, typeof filter.logger, filter.constructor.name]).to.eql(['function', 'object', 'Settings']);
  });

  it('names a missing or wrong init-param', async () => {
    expect((await failureOf(start(new Settings()))).message).to.include('"f0" lacks required init-params: limit');
    expect((await failureOf(start(new Settings(), undefined, { parameters: { limit: '3x' } }))).message).to.include(
      'init-param "limit"',
    );
  });

  it('refuses an init-param that would replace its Environment or ServletContext', async () => {
    for (const name of ['environment', 'servletContext']) {
      const failure = await failureOf(start(new Settings(), undefined, { parameters: { limit: '1', [name]: 'x' } }));
      expect(failure.message).to.include(`init-param "${name}"`);
    }
  });

  it('gets its Environment from createEnvironment, unless it is a bean', async () => {
    const own = new v.StandardEnvironment();
    class Custom extends Settings {
      override createEnvironment() {
        return own;
      }
    }
    expect(new Custom().getEnvironment()).to.equal(own);
    expect(() => new Custom().getServletContext()).to.throw('has no ServletContext');
    const servletContext = new v.ServletContainer().getServletContext();
    const context = new v.GenericWebApplicationContext(servletContext);
    context.registerBean('named', Custom);
    await context.refresh();
    const bean = context.getBean(Custom);
    expect([bean.getFilterName(), bean.limitAtInit]).to.eql(['named', 1]);
    expect(bean.getEnvironment()).to.equal(context.getEnvironment());
    expect(bean.getServletContext()).to.equal(servletContext);
  });
});

describe('OncePerRequestFilter', () => {
  const start = useFilters();
  let seen;
  beforeEach(() => (seen = []));

  class Noting extends v.OncePerRequestFilter {
    async doFilterInternal(request, response, chain) {
      seen.push(request.getDispatcherType().name());
      await chain.doFilter(request, response);
    }
  }
  const withHooks = (hooks) => Object.assign(new Noting(), hooks);
  const forwardThenFail = (request, response) => {
    if (request.getServletPath() === '/') return request.getRequestDispatcher('/next').forward(request, response);
    return request.getServletPath() === '/next' ? response.sendError(409) : 'error page';
  };
  const run = async (...filters) =>
    (await start(filters, forwardThenFail, { setup: (_context, container) => container.addErrorPage('/error') })).send('GET /');

  for (const [title, hooks, expected] of [
    ['runs once across a forward, and not for the error page', {}, ['REQUEST']],
    ['runs for the error page when asked to', { shouldNotFilterErrorDispatch: () => false }, ['REQUEST', 'ERROR']],
    ['asks shouldNotFilter on each dispatch', { shouldNotFilter: (request) => request.getServletPath() === '/' }, ['FORWARD']],
    ['skips what isAsyncDispatch says is one', { isAsyncDispatch: () => true }, []],
    ['filters that when asked to', { isAsyncDispatch: () => true, shouldNotFilterAsyncDispatch: () => false }, ['REQUEST']],
  ]) {
    it(title, async () => {
      expect((await run(withHooks(hooks))).text).to.equal('error page');
      expect(seen).to.eql(expected);
    });
  }

  it('shares its mark with a filter that gives the same attribute name', async () => {
    const hooks = { getAlreadyFilteredAttributeName: () => 'shared' };
    await run(withHooks(hooks), withHooks(hooks), new Noting());
    expect(seen).to.have.length(2);
  });

  it('tells nameless filters apart by class, even when their classes share a name', async () => {
    const twins = [1, 2].map(() => new (class Twin extends Noting {})());
    await run(...[...twins, new Noting(), new Noting()].map((filter) => new v.DelegatingFilterProxy(filter)));
    expect(seen).to.have.length(3);
  });

  it('calls doFilterNestedErrorDispatch for an error dispatch inside itself', async () => {
    const filter = withHooks({ doFilterNestedErrorDispatch: (_request, response) => response.getWriter().write('nested') });
    const asError = (request) =>
      Object.assign(new v.HttpServletRequestWrapper(request), { getDispatcherType: () => v.DispatcherType.ERROR });
    const app = await start(filter, (request, response) => filter.doFilter(asError(request), response, null));
    expect((await app.send('GET /')).text).to.equal('nested');
  });

  it('fails the request when shouldNotFilter gives a promise', async () => {
    const app = await start(withHooks({ shouldNotFilter: async () => false }));
    expect((await app.send('GET /')).status).to.equal(500);
  });

  it('keeps its mark until the chain has ended when the await is forgotten, and warns once', async () => {
    const forgetful = withHooks({ doFilterInternal: (request, response, chain) => void chain.doFilter(request, response) });
    const app = await start(forgetful, async (request) => (await tick(), `${request.getAttribute('f0.FILTERED')}`));
    const logs = await captureLogs(async () => {
      for (const _ of [1, 2]) expect((await app.send('GET /')).text).to.equal('true');
    });
    expect(logs.map(({ message }) => /Noting.*did not await/.test(message))).to.eql([true]);
  });
});

describe('CompositeFilter', () => {
  const start = useFilters();

  it('initialises and runs its members in order, and destroys them in reverse', async () => {
    const seen = [];
    const member = (name) => ({
      init: async (config) => void seen.push(`init ${name} ${config.getFilterName()}`),
      doFilter: (request, response, chain) => (seen.push(name), chain.doFilter(request, response)),
      destroy: async () => void seen.push(`destroy ${name}`),
    });
    const composite = new v.CompositeFilter();
    composite.setFilters([member('a'), member('b')]);
    const app = await start(composite);
    expect((await app.send('GET /')).text).to.equal('ok');
    await app.stop();
    expect(seen).to.eql(['init a f0', 'init b f0', 'a', 'b', 'destroy b', 'destroy a']);
  });
});
