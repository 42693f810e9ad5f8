import { expect } from 'chai';
import {
  AnonymousAuthenticationFilter,
  BasicAuthenticationFilter,
  CompositeRequestRejectedHandler,
  DebugFilter,
  DefaultLoginPageGeneratingFilter,
  DefaultRequestRejectedHandler,
  DefaultSecurityFilterChain,
  ExceptionTranslationFilter,
  Filter,
  FilterChain,
  FilterChainProxy,
  FilterInvocation,
  type HttpServletRequest,
  type HttpServletResponse,
  HttpStatusRequestRejectedHandler,
  IllegalArgumentException,
  LogoutFilter,
  PathPatternRequestMatcher,
  RequestMatcherRedirectFilter,
  RequestRejectedException,
  ServletException,
  UnsupportedOperationException,
  UsernamePasswordAuthenticationFilter,
} from 'vernal';
import { captureLogs } from '../../support/captureLogs.js';
import { failureOf } from '../../support/failureOf.js';
import { filteredSites } from '../../support/filteredSite.js';
import { become, currentName } from '../../support/principals.js';
import { later, passwords, requestTo } from '../../support/securedSites.js';

const { pathPattern } = PathPatternRequestMatcher;

const marking = (name: string) =>
  Filter.of((request, response, chain) => {
    (response as HttpServletResponse).addHeader('X-Passed', name);
    return chain.doFilter(request, response);
  });
const chainOf = (pattern: string, ...filters: Filter[]) => new DefaultSecurityFilterChain(pathPattern(pattern), filters);

describe('FilterChainProxy', () => {
  const start = filteredSites();

  it('runs the first chain that matches and no other, and lets an unmatched request through', async () => {
    const proxy = new FilterChainProxy([
      chainOf('/a/open'),
      chainOf('/a/**', marking('1'), marking('2')),
      chainOf('/a/b', marking('3')),
    ]);
    const site = await start([proxy], () => 'reached');
    const answers = await Promise.all(['/a/b', '/a/open', '/c'].map((path) => site.send(`GET ${path}`)));
    expect(answers.map(({ headers, text }) => [headers['x-passed'], text])).to.eql([
      ['1, 2', 'reached'],
      [undefined, 'reached'],
      [undefined, 'reached'],
    ]);
    expect(proxy.getFilters('/a/b')).to.have.length(2);
    expect(proxy.getFilters('/c')).to.equal(null);
  });

  it('clears the context only once a filter that forgot to await has been waited for, also after a failure', async () => {
    const seen: string[] = [];
    const outer = Filter.of(async (request, response, chain) => {
      await failureOf(() => chain.doFilter(request, response));
      seen.push(currentName());
    });
    const forgetful = Filter.of((request, response, chain) => {
      become('alice');
      void chain.doFilter(request, response);
    });
    const site = await start([outer, new FilterChainProxy(chainOf('/**', forgetful))], async () => {
      await later();
      seen.push(currentName());
      throw new Error('late');
    });
    await site.send('GET /');
    expect(seen).to.eql(['alice', 'nobody']);
  });

  it('gives each call outside the container a context of its own', async () => {
    const proxy = new FilterChainProxy(
      chainOf(
        '/**',
        Filter.of((request, response, chain) => {
          become((request as HttpServletRequest).getServletPath());
          return chain.doFilter(request, response);
        }),
      ),
    );
    const seen: string[] = [];
    const end = FilterChain.of(async () => {
      await later();
      seen.push(currentName());
    });
    await Promise.all(['/a', '/b'].map((path) => proxy.doFilter(requestTo(`GET ${path}`), {} as HttpServletResponse, end)));
    expect([...seen, currentName()]).to.eql(['/a', '/b', 'nobody']);
  });

  it('stays synchronous while its filters do', () => {
    let reached = false;
    const proxy = new FilterChainProxy(
      chainOf(
        '/**',
        new AnonymousAuthenticationFilter('key'),
        new LogoutFilter('/', () => {}),
        new UsernamePasswordAuthenticationFilter(passwords()),
        new BasicAuthenticationFilter(passwords()),
        new DefaultLoginPageGeneratingFilter(null),
        new ExceptionTranslationFilter(() => {}),
      ),
    );
    expect(
      proxy.doFilter(
        requestTo('GET /'),
        {} as HttpServletResponse,
        FilterChain.of(() => void (reached = true)),
      ),
    ).to.equal(undefined);
    expect(reached).to.equal(true);
  });

  it('hands a rejection to its handlers, even one that is late and wrapped', async () => {
    const proxy = new FilterChainProxy(chainOf('/**', marking('1')));
    proxy.setRequestRejectedHandler(
      new CompositeRequestRejectedHandler(async (_request, response, rejection) => {
        await later();
        response.setHeader('X-Why', rejection.message);
      }, new HttpStatusRequestRejectedHandler(422)),
    );
    const site = await start([proxy], async () => {
      throw new ServletException('wrapped', new RequestRejectedException('no'));
    });
    const { status, headers } = await site.send('GET /');
    expect([status, headers['x-why']]).to.eql([422, 'no']);
    proxy.setRequestRejectedHandler(new DefaultRequestRejectedHandler());
    expect((await site.send('GET /a;b')).status).to.equal(500);
  });

  it('builds each chain through its decorator', async () => {
    const proxy = new FilterChainProxy(chainOf('/a', marking('1')));
    const virtual = new FilterChainProxy.VirtualFilterChainDecorator();
    proxy.setFilterChainDecorator((original, filters) => virtual.decorate(original, [marking('0'), ...filters]));
    const site = await start([proxy]);
    expect((await site.send('GET /a')).headers['x-passed']).to.equal('0, 1');
    expect((await site.send('GET /b')).headers['x-passed']).to.equal('0');
  });

  it('validates in afterPropertiesSet, and refuses filters where chains belong', async () => {
    const proxy = new FilterChainProxy(chainOf('/a'));
    proxy.setFilterChainValidator((given) => Promise.reject(new Error(String(given))));
    expect((await failureOf(() => proxy.afterPropertiesSet())).message).to.contain('PathPattern [/a]');
    expect(() => new FilterChainProxy([marking('1')] as never)).to.throw(IllegalArgumentException, 'takes chains');
  });

  it('names, at debug level, the filter that ended a request, and leaves the query out', async () => {
    const site = await start([
      new FilterChainProxy(chainOf('/**', new RequestMatcherRedirectFilter(pathPattern('/old'), '/new'))),
    ]);
    const logs = await captureLogs(
      async () => expect((await site.send('GET /old?token=hush')).headers.location).to.equal('/new'),
      'debug',
    );
    const text = logs.map(({ message }) => message).join('\n');
    expect(text)
      .to.match(/GET \/old .*ended by RequestMatcherRedirectFilter/)
      .and.not.contain('hush');
  });
});

describe('DebugFilter', () => {
  const start = filteredSites();

  it('lists the filters and who made a session, and shows no secret', async () => {
    const proxy = new FilterChainProxy(chainOf('/**', new AnonymousAuthenticationFilter('key')));
    const site = await start([new DebugFilter(proxy)], (request) => request.getSession().getId());
    let id = '';
    const headers = { authorization: 'hush', cookie: 'a=hush', 'x-key': 'hush', accept: 'text/html' };
    const logs = await captureLogs(async () => (id = (await site.send('GET /a?b=hush', { headers })).text));
    const text = logs.map(({ message }) => message).join('\n');
    expect(text).to.contain('AnonymousAuthenticationFilter').and.contain('text/html').and.contain('created a session');
    expect(text).not.to.contain('hush').and.not.contain(id);
  });
});

describe('FilterInvocation', () => {
  it('imagines a request from each form of path', () => {
    const uriOf = (invocation: FilterInvocation) =>
      `${invocation.getRequest().getMethod()} ${invocation.getRequest().getRequestURI()}`;
    expect(uriOf(new FilterInvocation('/a', 'GET'))).to.equal('GET /cp/a');
    expect(uriOf(new FilterInvocation('/app', '/a', 'PUT', null))).to.equal('PUT /app/a');
    const full = new FilterInvocation('', '/a', '/b', 'c=d', 'POST');
    expect([uriOf(full), full.getRequestUrl(), String(full)]).to.eql(['POST /a/b', '/a/b?c=d', 'filter invocation [POST /a/b]']);
  });

  it('refuses what an imagined request cannot know', () => {
    expect(() => new FilterInvocation('/a', 'GET').getRequest().getRemoteAddr()).to.throw(
      UnsupportedOperationException,
      'getRemoteAddr',
    );
    expect(() => new FilterInvocation('/a', 'GET').getChain()).to.throw(UnsupportedOperationException);
  });
});
