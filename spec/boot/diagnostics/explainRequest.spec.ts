import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import sinon from 'sinon';
import { DelegatingPasswordEncoder, explainRequest, SpringApplication } from 'vernal';
import { guardedRoutes } from '../../../src/boot/diagnostics/internal/guardedRoutes.js';
import { findingsOf } from '../../../src/security/diagnostics/internal/startUp.js';
import { App } from '../../parity/apps/chains/App.js';
import { Pages } from '../../parity/apps/chains/Pages.js';
import { captureLogs } from '../../support/captureLogs.js';
import { failureOf } from '../../support/failureOf.js';
import { applications, basic, chainOf, TwoUsers, WhoAmI } from '../../support/securedApplication.js';
import { Served } from '../../support/serve.js';

const transcript = readFileSync(new URL('../../parity/apps/chains/transcript.txt', import.meta.url), 'utf8');

describe('In the chains application,', () => {
  let context, client;
  before(async () => {
    context = await SpringApplication.run(App, '--server.port=0', '--server.address=127.0.0.1');
    client = new Served(context.getServletContainer());
  });
  after(() => context.close());
  // A login would otherwise turn {noop} into bcrypt, which is slow on purpose.
  beforeEach(() => void sinon.stub(DelegatingPasswordEncoder.prototype, 'upgradeEncoding').returns(false));
  const send = (line, headers = {}, body = undefined) => client.send(line, { headers: { host: 'localhost', ...headers }, body });

  async function sessionOf(user) {
    const page = await send('GET /site/login');
    let { cookie } = page;
    if (user) ({ cookie } = await send('POST /site/login', { cookie }, `username=${user}&password=pw&_${page.text}`));
    return { cookie, 'x-csrf-token': (await send('GET /site/login', { cookie })).text.slice('csrf='.length) };
  }

  /** What the server did, told from the wire, and from its log where an entry point answers as a page would. */
  async function realVerdict(line, headers) {
    let answer;
    const logs = await captureLogs(async () => (answer = await send(line, headers)), 'debug');
    const said = logs.find(({ logger }) => logger.endsWith('.Refusal'))?.message ?? '';
    if (answer.text.startsWith('REQUEST ')) return answer.text.includes('user=none') ? 'unsecured' : 'granted';
    if (answer.status === 422) return 'rejected';
    if (said.includes('ended by AuthorizationFilter')) return said.includes('not logged in') ? 'login-required' : 'denied';
    if (said.includes('ended by')) return 'answered';
    return logs.some(({ message }) => message.startsWith('Securing')) ? 'granted' : 'unsecured';
  }

  for (const user of [undefined, 'alice', 'eddie', 'root', 'carl']) {
    it(`explainRequest agrees with the server on every recorded path for ${user ?? 'nobody'}`, async () => {
      const recorded = [...transcript.matchAll(/^> ([A-Z]+ \/[^\s?{]*)/gm)].map(([, line]) => line);
      const lines = new Set(recorded.flatMap((line) => [line, line.replace(/^\w+/, 'GET'), line.replace(/^\w+/, 'DELETE')]));
      // The firewall refuses this one only once its controller reads the header.
      lines.delete('GET /outside/read/header/X-Internal');
      expect(lines.size).to.be.above(100);
      const [explained, real] = [{}, {}];
      for (const line of lines) {
        const [method, path] = line.split(' ');
        const explanation = await explainRequest(context, method, path, { user });
        // A caller can be logged in only where the chain has a way to log in.
        const site = explanation.chain?.name === 'siteChain';
        const known = site || explanation.chain?.filters.includes('BasicAuthenticationFilter');
        explained[line] = (known ? explanation : await explainRequest(context, method, path)).verdict;
        real[line] = await realVerdict(line, site ? await sessionOf(user) : user ? basic(user) : {});
      }
      expect(explained).to.eql(real);
      expect(new Set(Object.values(real)).size).to.be.at.least(5);
    });
  }

  it('explainRequest shows each step, and runs no controller', async () => {
    const echo = sinon.spy(Pages.prototype, 'echo');
    const explanation = await explainRequest(context, 'GET', '/rules/closed', { roles: ['USER'] });
    expect(explanation.containerFilters.map(({ type }) => type)).to.include.members(['Trace', 'FilterChainProxy', 'OnceTrace']);
    expect(explanation.skippedChains.map(({ reason }) => reason)).to.eql([
      'the path differs',
      'the path differs',
      'the path matches only with PUT',
    ]);
    expect(explanation.chain).to.include({ number: 4, name: 'rulesChain', matcher: '/rules/**' });
    expect(explanation).to.deep.include({ rule: { number: 3, matcher: '/rules/closed', access: 'denyAll' }, verdict: 'denied' });
    expect((await explainRequest(context, 'GET', '/late')).verdict).to.equal('granted');
    expect((await explainRequest(context, 'GET', '/order/x')).notes.join()).to.include('may answer first: OnceTrace, Trace.');
    expect(echo.callCount).to.equal(0);
  });

  it('explainRequest gives headers and the address to the rules, and notes a CSRF token and a prefix', async () => {
    const explain = (line, options) => explainRequest(context, ...(line.split(' ') as [string, string]), options);
    expect((await explain('GET /rules/teams/red', { headers: { 'X-Team': 'red' } })).verdict).to.equal('granted');
    expect((await explain('GET /rules/office', { remoteAddress: '192.0.2.7' })).verdict).to.equal('granted');
    expect((await explain('GET /late', { headers: { Host: 'elsewhere' } })).reason).to.include('setAllowedHostnames');
    expect((await explain('POST /site/admin/x', { authorities: ['ADMIN'] })).notes.join()).to.match(
      /CSRF token.*only by the prefix/,
    );
  });

  it('explainRequest refuses what it cannot ask about', async () => {
    const messageOf = async (path, options = {}) => (await failureOf(explainRequest(context, 'GET', path, options))).message;
    expect(await messageOf('late')).to.include('starts with a slash');
    expect(await messageOf('/late', { user: 'nobody' })).to.include('knows no user "nobody"');
    expect(await messageOf('/late', { roles: ['ROLE_A'] })).to.include('write A for ROLE_A');
  });

  it('the findings are the four mistakes that it makes on purpose', () => {
    expect(
      findingsOf(context.getServletContainer()).map(({ code, message }) => [code, /\/rules\/\S+|\w+Bean/.exec(message)[0]]),
    ).to.eql([
      ['covered-chain', '/rules/late'],
      ['covered-rule', '/rules/open/late'],
      ['doubled-filter', 'plainBean'],
      ['doubled-filter', 'onceBean'],
    ]);
  });

  it('each route has the rules that take some of its requests', () => {
    const routes = Object.fromEntries(guardedRoutes(context).map((route) => [route.path, route]));
    const summary = (path) => [routes[path].open, ...routes[path].guards.map(({ access }) => access)];
    expect(summary('/mixed/**')).to.eql(['no', "hasAuthority('ROLE_ADMIN')"]);
    expect(summary('/order/**')).to.eql(['partly', "hasAuthority('ROLE_ADMIN')", 'permitAll']);
    expect(summary('/outside/filters')).to.eql(['yes', 'no chain matches']);
    expect(summary('/site/token')).to.eql(['no', 'authenticated']);
    expect(summary('/site/login')).to.eql(['yes', 'permitAll']);
  });
});

describe('Under a context path and a servlet path,', () => {
  const start = applications();

  it('paths leave out the first and have the second', async () => {
    const chain = chainOf((http) =>
      http.formLogin(() => {}).authorizeHttpRequests((rules) => rules.requestMatchers('/**').hasRole('ADMIN')),
    );
    const args = ['--server.port=-1', '--server.servlet.context-path=/shop', '--spring.mvc.servlet.path=/mvc'];
    const { context } = await start([chain, TwoUsers, WhoAmI], { args });
    expect((await explainRequest(context, 'GET', '/mvc/a', { user: 'root' })).verdict).to.equal('granted');
    expect((await explainRequest(context, 'GET', '/a', { user: 'root' })).reason).to.include('No rule covers');
    expect((await explainRequest(context, 'GET', '/login')).reason).to.include('DefaultLoginPageGeneratingFilter answers');
    expect(guardedRoutes(context)[0]).to.include({ path: '/mvc/**', open: 'no' });
  });
});
