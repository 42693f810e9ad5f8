// Every way to log in to a session. What is kept by default is what Spring Security 7.2 keeps.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import * as v from 'vernal';
import { digestOf, nonceFor } from '../../src/security/web/authentication/www/internal/digests.js';
import { captureLogs } from '../support/captureLogs.js';
import { TwoUsers, applications, basic, chainOf } from '../support/securedApplication.js';

const ON = '--vernal.security.renew-at-login=true';
const KEY = v.HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY;
const inSession = new v.HttpSessionSecurityContextRepository();
const tokenOf = (name: string, ...authorities: string[]) => new v.TestingAuthenticationToken(name, '', 'USER', ...authorities);
const gate = { reached: () => {}, opened: Promise.resolve() };

@v.RestController
class Pages {
  @v.RequestMapping('/me')
  me(request: v.HttpServletRequest): string {
    return request.getRemoteUser() ?? 'nobody';
  }

  @v.RequestMapping('/csrf')
  csrf(token: v.CsrfToken, _session: v.HttpSession): string {
    return token.getToken();
  }

  @v.RequestMapping(['/enter', '/api/enter'])
  async enter(request: v.HttpServletRequest): Promise<string> {
    await request.login(request.getParameter('as') ?? 'alice', 'pw');
    return request.getAttribute<v.CsrfToken>('_csrf')?.getToken() ?? '';
  }

  @v.RequestMapping('/save')
  async save(request: v.HttpServletRequest, response: v.HttpServletResponse): Promise<void> {
    const login = tokenOf('alice', ...(request.getParameterValues('with') ?? []));
    await inSession.saveContext(new v.SecurityContextImpl(login), request, response);
  }

  @v.RequestMapping('/attribute')
  attribute(session: v.HttpSession): string {
    const context = v.SecurityContextHolder.getContext();
    context.setAuthentication(tokenOf('alice'));
    session.setAttribute(KEY, context);
    return 'in';
  }

  @v.RequestMapping('/holder')
  holder(): string {
    v.SecurityContextHolder.getContext().setAuthentication(tokenOf('alice'));
    return 'in';
  }

  @v.RequestMapping('/slow')
  async slow(session: v.HttpSession): Promise<string> {
    session.getAttribute(KEY);
    gate.reached();
    await gate.opened;
    session.setAttribute(KEY, session.getAttribute(KEY));
    return 'done';
  }
}

const users = new TwoUsers().users();
const manager = v.AuthenticationManager.of((attempt) => tokenOf(attempt.getName()));

/** Adds each filter that can log a user in, as an application would construct it. */
function everyLogin(http: v.HttpSecurity): v.HttpSecurity {
  const header = new v.RequestHeaderAuthenticationFilter();
  header.setExceptionIfHeaderMissing(false);
  header.setAuthenticationManager(manager);
  const own = new v.UsernamePasswordAuthenticationFilter(manager);
  own.setFilterProcessesUrl('/own');
  const generic = new v.AuthenticationFilter(manager, (request) => (request.getHeader('X-Key') ? tokenOf('alice') : null));
  generic.setSuccessHandler(() => {});
  const bearer = new v.BearerTokenAuthenticationFilter(v.AuthenticationManager.of(() => tokenOf('alice')));
  const entryPoint = new v.DigestAuthenticationEntryPoint();
  entryPoint.setRealmName('site');
  entryPoint.setKey('key');
  const digest = new v.DigestAuthenticationFilter();
  digest.setAuthenticationEntryPoint(entryPoint);
  digest.setUserDetailsService(users);
  digest.setCreateAuthenticatedToken(true);
  const switching = new v.SwitchUserFilter();
  switching.setUserDetailsService(users);
  switching.setTargetUrl('/me');
  for (const filter of [own, generic, bearer, digest]) filter.setSecurityContextRepository(inSession);
  return http
    .authenticationManager(manager)
    .formLogin(() => {})
    .httpBasic((login) => login.securityContextRepository(inSession))
    .addFilter(header)
    .addFilter(bearer)
    .addFilter(digest)
    .addFilterBefore(own, v.UsernamePasswordAuthenticationFilter)
    .addFilterAfter(generic, v.BasicAuthenticationFilter)
    .addFilterAfter(switching, v.AuthorizationFilter);
}

const nonce = nonceFor(4e12, 'key');
const answer = digestOf(digestOf('alice', 'site', '{noop}pw'), nonce, digestOf('GET', '/me'));
const DIGEST = `Digest username="alice", realm="site", nonce="${nonce}", uri="/me", response="${answer}"`;

/** The request that logs alice in, and what it keeps by default. Root is logged in first where `before` says so. */
const LOGINS: Record<string, { line: string; headers?: Record<string, string>; before?: string; keeps: string }> = {
  'form login': { line: 'POST /login?username=alice&password=pw', keeps: '' },
  'request.login()': { line: 'GET /enter', keeps: 'id token' },
  'pre-authentication': { line: 'GET /me', headers: { SM_USER: 'alice' }, keeps: 'id token' },
  'a constructed login filter': { line: 'POST /own?username=alice&password=pw', keeps: 'id token' },
  AuthenticationFilter: { line: 'GET /me', headers: { 'X-Key': 'a' }, keeps: 'token' },
  Basic: { line: 'GET /me', headers: basic('alice'), keeps: 'id token' },
  Digest: { line: 'GET /me', headers: { authorization: DIGEST }, keeps: 'id token' },
  'a bearer token': { line: 'GET /me', headers: { authorization: 'Bearer a' }, keeps: 'id token' },
  'a switch of user': { line: 'POST /login/impersonate?username=alice', before: 'GET /enter?as=root', keeps: 'id token' },
  saveContext: { line: 'GET /save', keeps: 'id token' },
  setAttribute: { line: 'GET /attribute', keeps: 'id token' },
  'a change to the stored context': { line: 'GET /attribute', before: 'GET /enter?as=root', keeps: 'id token' },
};

describe('A login', () => {
  const start = applications();

  async function site(configure: (http: v.HttpSecurity) => unknown, args: string[], ...more: v.Class[]) {
    const { send } = await start([Pages, TwoUsers, chainOf(configure), ...more], { args });
    function browser() {
      const jar = new Map<string, string>();
      const cookie = () => [...jar].map((pair) => pair.join('=')).join('; ');
      async function ask(line: string, headers: Record<string, string> = {}) {
        const reply = await send(line, { cookie: cookie(), ...headers });
        for (const [, name, value] of reply.cookie.matchAll(/([\w-]+)=([^;]*)/g)) jar.set(name, value);
        return reply;
      }
      return { ask, cookie };
    }
    /** Which of the session id and the token from before the login still work after it. */
    async function keptBy({ line, headers, before }: Omit<(typeof LOGINS)[string], 'keeps'>) {
      const { ask, cookie } = browser();
      if (before) await ask(before);
      const token = sending((await ask('GET /csrf')).text);
      const old = cookie();
      await ask(line, { ...token, ...headers });
      expect((await ask('GET /me')).text, line).to.equal('alice');
      const id = (await send('GET /me', { cookie: old })).text !== 'nobody';
      return `${id ? 'id' : ''} ${(await ask('POST /me', token)).status === 200 ? 'token' : ''}`.trim();
    }
    return { browser, keptBy };
  }
  const sending = (token: string) => ({ 'x-csrf-token': token, 'x-xsrf-token': token });
  const plain = (http: v.HttpSecurity) => http.authenticationManager(manager);

  it('keeps by default what Spring keeps, and warnings name the switch', async () => {
    const { keptBy } = await site(everyLogin, []);
    const logged = await captureLogs(async () => {
      for (const [name, login] of Object.entries(LOGINS)) expect(await keptBy(login), name).to.equal(login.keeps);
    }, 'warn');
    const warnings = logged.filter(({ message }) => message.includes('vernal.security.renew-at-login=true'));
    expect(warnings.map(({ message }) => message.split(' ')[0])).to.eql([
      'request.login()',
      'RequestHeaderAuthenticationFilter',
      'UsernamePasswordAuthenticationFilter',
    ]);
  });

  describe('with renew-at-login', () => {
    @v.Configuration
    @v.EnableSpringHttpSession
    class Store {
      @v.Bean
      sessionRepository(): v.MapSessionRepository {
        return new v.MapSessionRepository(new Map());
      }
    }
    const inCookie = (http: v.HttpSecurity) =>
      everyLogin(http).csrf((csrf) => csrf.csrfTokenRepository(new v.CookieCsrfTokenRepository()));

    for (const [where, configure, more] of [
      ["the container's session", everyLogin, []],
      ['a session store and a token in a cookie', inCookie, [Store]],
    ] as const) {
      it(`keeps nothing on any path, with ${where}`, async () => {
        const { keptBy } = await site(configure, [ON], ...more);
        const logged = await captureLogs(async () => {
          for (const [name, login] of Object.entries(LOGINS)) expect(await keptBy(login), name).to.equal('');
        }, 'warn');
        expect(logged.filter(({ message }) => message.includes('fixation'))).to.eql([]);
      });
    }

    it('keeps nothing where the context is saved unasked, or by a chain with no CSRF protection', async () => {
      @v.Configuration
      class Api {
        @v.Bean
        @v.Order(1)
        apiChain(http: v.HttpSecurity): v.SecurityFilterChain {
          return plain(http)
            .securityMatcher('/api/**')
            .csrf((csrf) => csrf.disable())
            .build();
        }
      }
      const { keptBy } = await site((http) => http.securityContext((context) => context.requireExplicitSave(false)), [ON], Api);
      expect([await keptBy({ line: 'GET /holder' }), await keptBy({ line: 'GET /api/enter' })]).to.eql(['', '']);
    });

    it('offers the new token at once, from a slow repository too', async () => {
      const tokens = new v.HttpSessionCsrfTokenRepository();
      @v.Implements(v.CsrfTokenRepository)
      class Slow implements v.CsrfTokenRepository {
        generateToken = tokens.generateToken.bind(tokens);
        saveToken = tokens.saveToken.bind(tokens);
        loadToken = (request: v.HttpServletRequest) => sleep(2).then(() => tokens.loadToken(request));
      }
      for (const repository of [tokens, new Slow()]) {
        const { ask } = (await site((http) => plain(http).csrf((csrf) => csrf.csrfTokenRepository(repository)), [ON])).browser();
        const { text } = await ask('POST /enter', sending((await ask('GET /csrf')).text));
        expect((await ask('POST /me', sending(text))).text).to.equal('alice');
      }
    });

    it('takes a further authority for a login, but not the same user saved again', async () => {
      const { ask } = (await site(plain, [ON])).browser();
      await ask('GET /save');
      expect((await ask('GET /save')).cookie).to.equal('');
      expect((await ask('GET /save?with=FACTOR_OTT')).cookie).to.include('JSESSIONID=');
    });

    it('does not tell the new id to a request that is under way with the old one', async () => {
      const { ask } = (await site(plain, [ON])).browser();
      await ask('GET /csrf');
      let open = () => {};
      gate.opened = new Promise((resolve) => (open = resolve));
      const reached = new Promise<void>((resolve) => (gate.reached = resolve));
      const slow = ask('GET /slow');
      await reached;
      await ask('GET /enter');
      open();
      expect(await slow).to.include({ text: 'done', cookie: '' });
    });

    it("still counts the session against its user's limit", async () => {
      const limited = (http: v.HttpSecurity) => everyLogin(http).sessionManagement((sessions) => sessions.maximumSessions(1));
      const { browser } = await site(limited, [ON]);
      const [first, second] = [browser(), browser()];
      const post = async ({ ask }: typeof first, path: string) => ask(`POST ${path}`, sending((await ask('GET /csrf')).text));
      await post(first, '/login?username=root&password=pw');
      await post(first, '/login/impersonate?username=alice');
      await post(second, '/login?username=root&password=pw');
      expect((await first.ask('GET /me')).text).to.include('This session has ended');
    });
  });
});
