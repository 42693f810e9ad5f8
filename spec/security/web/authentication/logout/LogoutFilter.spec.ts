import { expect } from 'chai';
import {
  Cookie,
  CookieClearingLogoutHandler,
  DelegatingLogoutSuccessHandler,
  type Filter,
  ForwardLogoutSuccessHandler,
  HeaderWriterLogoutHandler,
  type HttpServletRequest,
  HttpSessionSecurityContextRepository,
  HttpStatus,
  HttpStatusReturningLogoutSuccessHandler,
  LogoutFilter,
  LogoutHandler,
  LogoutSuccessEventPublishingLogoutHandler,
  ParameterRequestMatcher,
  SecurityContextLogoutHandler,
  UsernamePasswordAuthenticationFilter,
} from 'vernal';
import { currentName } from '../../../../support/principals.js';
import { form, later, passwords, securedSites } from '../../../../support/securedSites.js';

describe('LogoutFilter', () => {
  const start = securedSites();

  async function loggedIn(filter: Filter) {
    const login = new UsernamePasswordAuthenticationFilter(passwords());
    login.setSecurityContextRepository(new HttpSessionSecurityContextRepository());
    const browser = (
      await start([filter, login], (request) => `${currentName()} ${request.getSession(false) ? 'with' : 'without'} a session`)
    ).browser();
    await browser('POST /login', form());
    return browser;
  }

  it('runs its handlers in turn with the user, and then the success handler', async () => {
    const calls: string[] = [];
    const events = new LogoutSuccessEventPublishingLogoutHandler();
    events.setApplicationEventPublisher({ publishEvent: (event) => void calls.push(event.constructor.name) });
    const slow = LogoutHandler.of(async (_request, _response, user) => {
      await later();
      calls.push(`evict ${user?.getName()}`);
    });
    const browser = await loggedIn(new LogoutFilter('/bye', new SecurityContextLogoutHandler(), slow, events));
    expect((await browser('GET /logout')).headers.location).to.equal('/bye');
    expect((await browser('GET /')).text).to.equal('nobody without a session');
    await browser('GET /logout');
    expect(calls).to.eql(['evict alice', 'LogoutSuccessEvent', 'evict undefined']);
  });

  it('removes the login from a session that is kept', async () => {
    const handler = new SecurityContextLogoutHandler();
    handler.setInvalidateHttpSession(false);
    handler.setClearAuthentication(false);
    const browser = await loggedIn(new LogoutFilter('', handler));
    await browser('POST /logout');
    expect((await browser('GET /')).text).to.equal('nobody with a session');
  });

  it('asks requiresLogout, which must answer at once', async () => {
    const filter = new (class extends LogoutFilter {
      protected override requiresLogout(request: HttpServletRequest) {
        return request.getParameter('slow') === null ? request.getServletPath() === '/quit' : (Promise.resolve(false) as never);
      }
    })(new HttpStatusReturningLogoutSuccessHandler(HttpStatus.NO_CONTENT), new SecurityContextLogoutHandler());
    const browser = await loggedIn(filter);
    expect((await browser('GET /?slow')).status).to.equal(500);
    expect((await browser('GET /logout')).text).to.equal('alice with a session');
    expect((await browser('GET /quit')).status).to.equal(204);
  });

  it('clears cookies, writes headers, and chooses the answer by request', async () => {
    const onSuccess = new DelegatingLogoutSuccessHandler([
      [new ParameterRequestMatcher('api'), new HttpStatusReturningLogoutSuccessHandler(HttpStatus.ACCEPTED)],
    ]);
    onSuccess.setDefaultLogoutSuccessHandler(new ForwardLogoutSuccessHandler('/bye'));
    const writing = new HeaderWriterLogoutHandler((_request, response) => response.setHeader('Clear-Site-Data', '"*"'));
    const site = await start(
      [new LogoutFilter(onSuccess, new CookieClearingLogoutHandler('theme'), writing)],
      (request) => request.getServletPath(),
      '/app',
    );
    const { status, headers } = await site.send('GET /app/logout?api');
    expect([status, headers['clear-site-data']]).to.eql([202, '"*"']);
    expect(headers['set-cookie']![0]).to.match(/^theme=;.*1970.*Path=\/app/);
    expect((await site.send('GET /app/logout')).text).to.equal('/bye');
  });

  it('refuses no handlers, a relative URL, and a cookie that would stay', () => {
    expect(() => new LogoutFilter('/')).to.throw('at least one LogoutHandler');
    expect(() => new LogoutFilter('bye', () => {})).to.throw('must start with "/"');
    expect(() => new CookieClearingLogoutHandler(new Cookie('a', 'b'))).to.throw('setMaxAge(0)');
  });
});
