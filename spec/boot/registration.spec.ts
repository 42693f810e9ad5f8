import { expect } from 'chai';
import * as v from 'vernal';
import { bareApplication, useBoot } from '../support/bootApplication.js';
import { captureLogs } from '../support/captureLogs.js';
import { failureOf } from '../support/failureOf.js';
import { servletOf } from '../support/serve.js';

const marking = (name) =>
  v.Filter.of((request, response, chain) => {
    response.addHeader('X-Seen', name);
    return chain.doFilter(request, response);
  });
const saying = (text) => servletOf((_request, response) => response.getWriter().write(text));

describe('Registration by Boot', () => {
  const { boot } = useBoot();

  /** Starts an application whose beans these functions make, with no declared types. */
  function start(makers, ...components) {
    class Beans {}
    for (const [name, make] of Object.entries(makers)) {
      Beans.prototype[name] = make;
      v.Bean()(Beans.prototype, name, Object.getOwnPropertyDescriptor(Beans.prototype, name));
    }
    return boot(bareApplication(Beans, ...components));
  }
  const registered = (filter, change) => () => {
    const registration = new v.FilterRegistrationBean(filter);
    change(registration);
    return registration;
  };

  it('orders filters, maps them by pattern or servlet, and finds a bean that is made asynchronously', async () => {
    const shop = new v.ServletRegistrationBean(saying('shop'), '/shop/*');
    const { send } = await start({
      shop: () => shop,
      last: async () => marking('last'),
      second: registered(marking('second'), (each) => each.setOrder(2)),
      first: registered(marking('first'), (each) => (each.setOrder(1), each.addUrlPatterns('*.html'))),
      byServlet: registered(marking('byServlet'), (each) => each.addServletRegistrationBeans(shop)),
      off: registered(marking('off'), (each) => each.setEnabled(false)),
    });
    expect((await send('GET /shop/a.html')).headers['x-seen']).to.equal('first, second, last, byServlet');
    expect((await send('GET /other')).headers['x-seen']).to.equal('second, last');
  });

  it("orders a filter by its class's @Order, and warns that its @Bean method's does not count", async () => {
    @v.Order(2)
    class ByClass {
      doFilter = marking('class').doFilter;
    }
    class Config {
      @v.Bean
      @v.Order(1)
      byMethod(): v.Filter {
        return marking('method');
      }
    }
    let app;
    const logs = await captureLogs(async () => (app = await boot(bareApplication(Config, ByClass))));
    expect((await app.send('GET /')).headers['x-seen']).to.equal('class, method');
    expect(logs.filter(({ level }) => level === 'warn').map(({ message }) => message.includes('"byMethod"'))).to.eql([true]);
  });

  it('maps several servlet beans by their names, and adds each listener once', async () => {
    const heard = [];
    const listener = { contextInitialized: () => heard.push('started'), requestInitialized: () => heard.push('request') };
    const { send } = await start({ a: () => saying('A'), b: () => saying('B'), listener: () => listener });
    expect((await send('GET /b/')).text).to.equal('B');
    expect(heard).to.eql(['started', 'request']);
  });

  it('takes error pages from registrars', async () => {
    const { send } = await start({
      page: () =>
        servletOf((request, response) => {
          const path = request.getServletPath();
          if (path === '/throw') throw new v.IllegalStateException('failed');
          if (/^\/\d+$/.test(path)) response.sendError(Number(path.slice(1)));
          else response.getWriter().write(path);
        }),
      pages: () =>
        v.ErrorPageRegistrar.of((registry) =>
          registry.addErrorPages(
            new v.ErrorPage('/any'),
            new v.ErrorPage(v.HttpStatus.GONE, '/gone'),
            new v.ErrorPage(v.RuntimeException, '/bug'),
          ),
        ),
    });
    const answers = await Promise.all(['/410', '/409', '/throw'].map((path) => send(`GET ${path}`)));
    expect(answers.map(({ text }) => text)).to.eql(['/gone', '/any', '/bug']);
  });

  it('refuses a name that is taken unless told to ignore that, and a registration without its filter', async () => {
    const named = (ignore) =>
      registered(marking('x'), (each) => (each.setName('same'), each.setIgnoreRegistrationFailure(ignore)));
    expect((await failureOf(start({ a: named(false), b: named(false) }))).message).to.include('Cannot register filter same');
    expect((await (await start({ a: named(true), b: named(true) })).send('GET /')).headers['x-seen']).to.equal('x');
    expect((await failureOf(start({ empty: () => new v.FilterRegistrationBean() }))).message).to.include('"empty" has no filter');
    expect(() => new v.ServletListenerRegistrationBean({})).to.throw('is no servlet listener');
  });

  it('calls the hooks of a registration, and uses their results', async () => {
    const calls = [];
    class Hooked extends v.FilterRegistrationBean {
      override getDescription() {
        return 'mine';
      }
      override getOrDeduceName() {
        return 'renamed';
      }
      override addRegistration(description, servletContext) {
        calls.push(description);
        return super.addRegistration(description, servletContext);
      }
      override configure(registration) {
        super.configure(registration);
        calls.push(registration.getName());
      }
      override determineDispatcherTypes() {
        return new Set([v.DispatcherType.FORWARD]);
      }
    }
    const { send } = await start({ hooked: () => new Hooked(marking('x')) });
    expect(calls).to.eql(['mine', 'renamed']);
    expect((await send('GET /')).headers).not.to.have.property('x-seen');
  });

  describe('of decorated classes', () => {
    let started = 0;
    @v.WebServlet({ urlPatterns: '/hi', initParams: { name: 'word', value: 'hi' } })
    class Greeter extends v.HttpServlet {
      override doGet(_request, response) {
        response.getWriter().write(this.getInitParameter('word'));
      }
    }
    @v.WebFilter('/hi')
    class Stamp {
      doFilter = marking('stamp').doFilter;
    }
    @v.WebListener
    class Counter {
      contextInitialized() {
        started++;
      }
    }

    it('happens once each under @ServletComponentScan', async () => {
      @v.ServletComponentScan({ basePackages: [{ Greeter, Stamp, Counter }] })
      class Scan {}
      const { send } = await boot(bareApplication(Scan, Stamp));
      const answer = await send('GET /hi');
      expect([answer.text, answer.headers['x-seen'], started]).to.eql(['hi', 'stamp', 1]);
      expect((await send('GET /other')).headers).not.to.have.property('x-seen');
    });

    it('is warned of without it', async () => {
      const [warning] = await captureLogs(() => boot(bareApplication(Stamp)));
      expect(warning.message).to.include('Stamp has no effect without @ServletComponentScan');
    });
  });
});
