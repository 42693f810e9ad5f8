import { expect } from 'chai';
import {
  AcegiFilterChainProxy,
  AnnotationConfigWebApplicationContext,
  FilterToBeanProxy,
  ServletContainer,
  WebApplicationContext,
  type Filter,
} from 'vernal';
import { causesOf } from '../../src/lang/internal/causesOf.js';
import { failureOf } from '../support/failureOf.js';
import { Served, servletOf } from '../support/serve.js';

const ANT = `
  CONVERT_URL_TO_LOWERCASE_BEFORE_COMPARISON\r
  PATTERN_TYPE_APACHE_ANT\r
  // Pictures need nothing.\r
  /images/**=#NONE#\r
  /admin/*.do = b, a\r
  /admin/**=a`;

describe("Acegi's proxies", () => {
  let calls: string[];
  let container: ServletContainer;
  afterEach(() => container?.stop());

  class Tracing implements Filter {
    constructor(readonly name: string) {}
    init = () => void calls.push(`init ${this.name}`);
    destroy = () => void calls.push(`destroy ${this.name}`);
    doFilter: Filter['doFilter'] = (request, response, chain) => (calls.push(this.name), chain.doFilter(request, response));
  }

  async function serve(source: string, parameters: Record<string, string>) {
    calls = [];
    container = new ServletContainer({ port: 0, address: '127.0.0.1' });
    const context = new AnnotationConfigWebApplicationContext();
    const chains = new AcegiFilterChainProxy();
    chains.setFilterInvocationDefinitionSource(source);
    context.registerBean('chains', AcegiFilterChainProxy, () => chains);
    for (const name of ['a', 'b']) context.registerBean(name, Tracing, () => new Tracing(name));
    await context.refresh();
    const servletContext = container.getServletContext();
    servletContext.setAttribute(WebApplicationContext.ROOT_WEB_APPLICATION_CONTEXT_ATTRIBUTE, context);
    servletContext
      .addServlet(
        'end',
        servletOf(() => void calls.push('end')),
      )
      .addMapping('/');
    const proxy = servletContext.addFilter('acegi', FilterToBeanProxy);
    proxy.setInitParameters(parameters);
    proxy.addMappingForUrlPatterns(null, true, '/*');
    await container.start();
    return async (path: string) => {
      await new Served(container).send(`GET ${path}`);
      return calls.splice(0).join(', ');
    };
  }
  const reasonOf = async (action: () => unknown) =>
    causesOf(await failureOf(action))
      .map(String)
      .join('\n');

  it('run the filters of the first line that fits, and leave their lifecycle to the context', async () => {
    const visit = await serve(ANT, { targetClass: 'org.acegisecurity.util.FilterChainProxy' });
    expect(await visit('/ADMIN/List.do?x=1')).to.equal('b, a, end');
    expect(await visit('/admin/x/list.do')).to.equal('a, end');
    expect([await visit('/images/a.png'), await visit('/other')]).to.eql(['end', 'end']);
    await container.stop();
    expect(calls).to.eql([]);
  });

  it('read patterns as regular expressions over the path and query by default', async () => {
    const visit = await serve('\\A/a\\?x=1\\Z=a\n\\A/.*\\Z=b', { targetBean: 'chains' });
    expect([await visit('/a?x=1'), await visit('/A?x=1')]).to.eql(['a, end', 'b, end']);
  });

  it("pass init and destroy to each filter once under the container's lifecycle", async () => {
    await serve(ANT, { targetBean: 'chains', lifecycle: 'servlet-container-managed' });
    await container.stop();
    expect(calls).to.eql(['init b', 'init a', 'destroy b', 'destroy a']);
  });

  it('find the bean on the first request when lazy', async () => {
    const visit = await serve(ANT, { targetClass: 'com.example.Tracing', init: 'lazy', lifecycle: 'servlet-container-managed' });
    expect(calls).to.eql([]);
    expect([await visit('/'), await visit('/')]).to.eql(['init a, a, end', 'a, end']);
  });

  const mistakes: [string, string, Record<string, string>][] = [
    ['needs an init-param targetBean or targetClass', ANT, {}],
    ['No Filter bean has the targetClass x.Y', ANT, { targetClass: 'x.Y' }],
    ['names it. The Filter beans are', '/.*=c', {}],
    ['Line 2 of filterInvocationDefinitionSource', '/.*=a\nPATTERN_TYPE_ANT', {}],
    ['can never match', `${ANT}\n/Shop/**=a`, {}],
    ['Add a line PATTERN_TYPE_APACHE_ANT', '/**=a', {}],
    ['holds several entries', 'PATTERN_TYPE_APACHE_ANT /a/**=a /**=b', {}],
  ];
  for (const [message, source, parameters] of mistakes) {
    it(`stop start-up with: ${message}`, async () => {
      expect(await reasonOf(() => serve(source, parameters))).to.include(message);
    });
  }
});
