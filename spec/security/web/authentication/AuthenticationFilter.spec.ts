import { expect } from 'chai';
import {
  AnonymousAuthenticationFilter,
  type Authentication,
  AuthenticationFilter,
  BasicAuthenticationConverter,
  BasicAuthenticationFilter,
  DelegatingAuthenticationConverter,
  type HttpServletRequest,
  type HttpServletResponse,
  HttpStatus,
  HttpStatusEntryPoint,
  PathPatternRequestMatcher,
  RequestMatcherDelegatingAuthenticationManagerResolver,
  SecurityContextHolderAwareRequestFilter,
  SecurityContextLogoutHandler,
} from 'vernal';
import { currentName, loginOf } from '../../../support/principals.js';
import { basic, passwords, securedSites } from '../../../support/securedSites.js';

describe('AuthenticationFilter', () => {
  const start = securedSites();
  const quiet = (filter: AuthenticationFilter) => (filter.setSuccessHandler(() => {}), filter);

  it('authenticates and goes on, passes a request without credentials, and answers 401 to bad ones', async () => {
    const site = await start([
      quiet(
        new AuthenticationFilter(
          passwords(),
          new DelegatingAuthenticationConverter(async () => null, new BasicAuthenticationConverter()),
        ),
      ),
    ]);
    const answers = await Promise.all([basic(), {}, basic('alice:wrong')].map((sent) => site.send('GET /', sent)));
    expect(answers.map(({ status, text }) => `${status} ${text}`)).to.eql(['200 alice', '200 nobody', '401 ']);
  });

  it('changes the session id, also as the second of its kind in a chain', async () => {
    const filters = [() => null, new BasicAuthenticationConverter()].map((converter) =>
      quiet(new AuthenticationFilter(passwords(), converter)),
    );
    const browser = (await start(filters, (request) => request.getSession().getId())).browser();
    const before = (await browser('GET /')).text;
    expect((await browser('GET /')).text).to.equal(before);
    expect((await browser('GET /', basic())).text).not.to.equal(before);
  });

  it('leaves the chain to a success handler that declares it', async () => {
    const filter = new AuthenticationFilter(passwords(), new BasicAuthenticationConverter());
    filter.setSuccessHandler({
      onAuthenticationSuccess: (
        _request: HttpServletRequest,
        response: HttpServletResponse,
        _chain: unknown,
        user?: Authentication,
      ) => response.getWriter().write(`only ${user!.getName()}`),
    });
    expect((await (await start([filter])).send('GET /', basic())).text).to.equal('only alice');
  });

  it('asks its resolver, on the requests that match', async () => {
    const { pathPattern } = PathPatternRequestMatcher;
    const resolver = RequestMatcherDelegatingAuthenticationManagerResolver.builder()
      .add(pathPattern('/a/robot'), () => loginOf('robot'))
      .build();
    const filter = quiet(new AuthenticationFilter(resolver, new BasicAuthenticationConverter()));
    filter.setRequestMatcher(pathPattern('/a/**'));
    const site = await start([filter]);
    expect([(await site.send('GET /a/robot', basic())).text, (await site.send('GET /b', basic())).text]).to.eql([
      'robot',
      'nobody',
    ]);
    expect((await site.send('GET /a/other', basic())).status).to.equal(500);
    resolver.setDefaultAuthenticationManager(passwords());
    expect((await site.send('GET /a/other', basic())).text).to.equal('alice');
  });
});

describe('AnonymousAuthenticationFilter', () => {
  const start = securedSites();

  it('calls createAuthentication once, and only when asked about a request with no user', async () => {
    let made = 0;
    const filter = new (class extends AnonymousAuthenticationFilter {
      protected override createAuthentication() {
        return loginOf(`guest${++made}`);
      }
    })('key');
    const site = await start(
      [new BasicAuthenticationFilter(passwords()), filter],
      (request) => request.getServletPath() === '/ask' && `${currentName()} ${currentName()}`,
    );
    await site.send('GET /');
    expect([(await site.send('GET /ask', basic())).text, (await site.send('GET /ask')).text]).to.eql([
      'alice alice',
      'guest1 guest1',
    ]);
  });
});

describe('SecurityContextHolderAwareRequestFilter', () => {
  const start = securedSites();
  const actions: Record<string, (request: HttpServletRequest, response: HttpServletResponse) => unknown> = {
    '/who': (request) =>
      [request.getRemoteUser(), ...['USER', 'ROLE_USER', 'ANONYMOUS'].map((role) => request.isUserInRole(role))].join(),
    '/login': (request) =>
      request.login('alice', request.getParameter('p')!).catch((failure) => `${failure.name} ${failure.cause?.name}`),
    '/logout': (request) => request.logout(),
    '/authenticate': async (request, response) => String(await request.authenticate(response)),
  };

  it('logs in and out, and counts an anonymous user as none', async () => {
    const filter = new SecurityContextHolderAwareRequestFilter();
    filter.setAuthenticationManager(passwords());
    filter.setAuthenticationEntryPoint(new HttpStatusEntryPoint(HttpStatus.UNAUTHORIZED));
    filter.setLogoutHandlers([new SecurityContextLogoutHandler()]);
    const browser = (
      await start([filter, new AnonymousAuthenticationFilter('key')], (request, response) =>
        actions[request.getServletPath()](request, response),
      )
    ).browser();
    for (const [path, expected] of [
      ['/who', '200 ,false,false,false'],
      ['/authenticate', '401 false'],
      ['/login?p=wrong', '200 ServletException BadCredentialsException'],
      ['/login?p=secret', '200 '],
      ['/login?p=secret', '200 ServletException undefined'],
      ['/who', '200 alice,true,true,false'],
      ['/authenticate', '200 true'],
      ['/logout', '200 '],
      ['/who', '200 ,false,false,false'],
    ]) {
      const { status, text } = await browser(`GET ${path}`);
      expect(`${status} ${text}`, path).to.equal(expected);
    }
  });
});
