// Faults that Spring Security or its Node peers once had. guards.mjs shows that each spec fails without its guard.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import * as v from 'vernal';
import { MockHttpServletRequest } from 'vernal/test';
import { equalsIgnoreAsciiCase, lowerAscii, upperAscii } from '../../src/lang/internal/ascii.js';
import { SP, registration } from '../security/saml2/site.js';
import { captureLogs } from '../support/captureLogs.js';
import { samlResponse } from '../support/identityProvider.js';
import { TwoUsers, applications, basic, chainOf } from '../support/securedApplication.js';

@v.RestController
class Pages {
  @v.RequestMapping('/admin/secret')
  secret(): string {
    return 'the secret';
  }

  @v.RequestMapping('/unlisted')
  unlisted(): string {
    return 'the secret';
  }

  @v.RequestMapping('/open/me')
  me(request: v.HttpServletRequest): string {
    return request.getRemoteUser() ?? 'nobody';
  }

  @v.RequestMapping('/open/csrf')
  csrf(token: v.CsrfToken): string {
    return token.getToken();
  }

  @v.RequestMapping('/open/dispatch')
  async dispatch(request: v.HttpServletRequest, response: v.HttpServletResponse): Promise<void> {
    await request.getRequestDispatcher('/admin/secret')![request.getParameter('how')!](request, response);
  }

  @v.RequestMapping('/open/enter')
  async enter(request: v.HttpServletRequest): Promise<string> {
    await request.login('alice', 'pw');
    if (request.getParameter('renew') !== null) request.changeSessionId();
    return 'in';
  }
}

/** Spares each first login the upgrade of its password to bcrypt. */
@v.Configuration
class PlainPasswords {
  @v.Bean
  passwordEncoder(): v.PasswordEncoder {
    return new v.DelegatingPasswordEncoder('noop', new Map([['noop', v.NoOpPasswordEncoder.getInstance()]]));
  }
}

describe('An application', () => {
  const start = applications();
  async function site(configure: (http: v.HttpSecurity) => unknown = () => {}) {
    const chain = chainOf((http) => {
      http.authorizeHttpRequests((requests) =>
        requests.requestMatchers('/admin/**').hasRole('ADMIN').requestMatchers('/open/**', '/error').permitAll(),
      );
      configure(http.httpBasic(() => {}).formLogin(() => {}));
    });
    const { send } = await start([Pages, TwoUsers, PlainPasswords, chain]);
    /** A session with no login, and its CSRF token. */
    const arrive = async () => {
      const { cookie, text } = await send('GET /open/csrf');
      return { cookie, 'x-csrf-token': text };
    };
    return { send, arrive };
  }
  const credentials = (more = '') => new URLSearchParams(`username=alice&password=pw${more}`);

  it('guards a route under every spelling that reaches it', async () => {
    const chain = chainOf((http) =>
      http.authorizeHttpRequests((requests) => requests.requestMatchers('/admin/secret').denyAll().anyRequest().permitAll()),
    );
    const [open, guarded] = [await start([Pages, chainOf(() => {})]), await start([Pages, chain])];
    const reaching: string[] = [];
    for (const path of ['/admin/secret', '/%61dmin/secre%74', '/admin/secret/', '/ADMIN/secret', '/admin/secret.txt']) {
      if ((await open.send(`GET ${path}`)).status === 200) reaching.push(path);
      expect((await guarded.send(`GET ${path}`)).text, path).to.not.include('the secret');
    }
    expect(reaching).to.eql(['/admin/secret', '/%61dmin/secre%74']);
  });

  it('authorizes a forward and an include', async () => {
    const { send } = await site();
    for (const how of ['forward', 'include']) {
      expect((await send(`GET /open/dispatch?how=${how}`, basic('root'))).text).to.equal('the secret');
      expect((await send(`GET /open/dispatch?how=${how}`, basic('alice'))).text).to.not.include('the secret');
    }
  });

  it('denies what no rule matches', async () => {
    expect((await (await site()).send('GET /unlisted', basic('root'))).status).to.equal(403);
  });

  it('ends the stored login at a logout that keeps the session', async () => {
    const { send } = await site((http) =>
      http.csrf((csrf) => csrf.disable()).logout((logout) => logout.invalidateHttpSession(false).clearAuthentication(false)),
    );
    const { cookie } = await send('POST /login', {}, credentials());
    expect((await send('GET /open/me', { cookie })).text).to.equal('alice');
    await send('POST /logout', { cookie });
    expect((await send('GET /open/me', { cookie })).text).to.equal('nobody');
  });

  it('does not acknowledge a logout that a slow repository then fails to save', async () => {
    class Failing extends v.HttpSessionSecurityContextRepository {
      override async saveContext() {
        await sleep(20);
        throw new Error('not saved');
      }
    }
    const { send, arrive } = await site((http) =>
      http.securityContext((context) => context.securityContextRepository(new Failing())),
    );
    expect((await send('POST /logout', await arrive())).status).to.equal(500);
  });

  describe('changes the session id and the CSRF token at', () => {
    type Site = Awaited<ReturnType<typeof site>>;
    async function expectRenewal({ send, arrive }: Site, logIn: (headers) => Promise<{ headers: Headers }>) {
      const before = await arrive();
      const cookie = /JSESSIONID=\w+/.exec((await logIn(before)).headers.get('set-cookie') ?? '')?.[0] ?? before.cookie;
      expect((await send('GET /open/me', { cookie })).text).to.equal('alice');
      expect((await send('GET /open/me', { cookie: before.cookie })).text).to.equal('nobody');
      expect((await send('POST /open/me', { ...before, cookie })).status).to.equal(403);
    }

    it('a form login', async () => {
      const app = await site();
      await expectRenewal(app, (headers) => app.send('POST /login', headers, credentials()));
    });

    it('a JSON login', async () => {
      const app = await site((http) => http.jsonLogin(() => {}));
      const body = JSON.stringify({ username: 'alice', password: 'pw' });
      await expectRenewal(app, (headers) => app.send('POST /login', { ...headers, 'content-type': 'application/json' }, body));
    });

    it('a one-time-token login', async () => {
      const tokens = new v.InMemoryOneTimeTokenService();
      const app = await site((http) =>
        http.oneTimeTokenLogin((login) => login.tokenService(tokens).tokenGenerationSuccessHandler(() => {})),
      );
      const token = (await tokens.generate(new v.GenerateOneTimeTokenRequest('alice'))).getTokenValue();
      await expectRenewal(app, (headers) => app.send('POST /login/ott', headers, new URLSearchParams({ token })));
    });

    it('a SAML login', async () => {
      const parties = new v.InMemoryRelyingPartyRegistrationRepository([registration().build()]);
      const app = await site((http) => http.saml2Login((login) => login.relyingPartyRegistrationRepository(parties)));
      const SAMLResponse = btoa(await samlResponse(SP, null, { values: { NameID: 'alice' } }));
      await expectRenewal(app, (headers) =>
        app.send('POST /login/saml2/sso/corp', headers, new URLSearchParams({ SAMLResponse })),
      );
    });

    it('a remember-me login', async () => {
      const app = await site((http) => http.rememberMe(() => {}));
      const login = await app.send('POST /login', await app.arrive(), credentials('&remember-me=on'));
      const remembered = /remember-me=[^;]+/.exec(login.cookie)![0];
      await expectRenewal(app, ({ cookie }) => app.send('GET /open/me', { cookie: `${cookie}; ${remembered}` }));
    });
  });

  describe('warns once of a login that keeps the id of an earlier session:', () => {
    const warningsOf = async (action: () => unknown) =>
      (await captureLogs(action, 'warn')).map(({ message }) => message).filter((text) => text.includes('session fixation'));

    it('request.login(), unless the application changes the id', async () => {
      const { send, arrive } = await site();
      expect(
        await warningsOf(async () => [await send('GET /open/enter'), await send('GET /open/enter?renew', await arrive())]),
      ).to.eql([]);
      const warnings = await warningsOf(async () => {
        for (const headers of [await arrive(), await arrive()]) {
          expect(await send('GET /open/enter', headers)).to.include({ text: 'in', cookie: '' });
        }
      });
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include('request.login()').and.include('vernal.security.renew-at-login=true');
    });

    it('pre-authentication, unless its success handler changes the id', async () => {
      const filter = new v.RequestHeaderAuthenticationFilter();
      filter.setExceptionIfHeaderMissing(false);
      filter.setAuthenticationManager(
        v.AuthenticationManager.of((attempt) => new v.PreAuthenticatedAuthenticationToken(attempt.getPrincipal(), null, [])),
      );
      filter.setAuthenticationSuccessHandler((request) => {
        if (request.getParameter('renew') !== null && request.getSession(false)) request.changeSessionId();
      });
      const { send, arrive } = await site((http) => http.addFilter(filter));
      const visit = async (query: string) => send(`GET /open/me${query}`, { ...(await arrive()), SM_USER: 'alice' });
      expect(await warningsOf(() => visit('?renew'))).to.eql([]);
      const warnings = await warningsOf(async () => [await visit(''), await visit('')]);
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include('RequestHeaderAuthenticationFilter');
    });
  });
});

describe('A regular expression that is given as text', () => {
  it('matches a line break with its dot, in either case mode', () => {
    const request = new MockHttpServletRequest('GET', '/admin/a%0Ab');
    request.setServletPath('/admin/a\nb');
    const matches = (ignoreCase: boolean) => new v.RegexRequestMatcher('/admin/.*', null, ignoreCase).matches(request);
    expect([matches(false), matches(true)]).to.eql([true, true]);
  });
});

describe('A protocol token', () => {
  it('folds as ASCII only', () => {
    expect([lowerAscii('COO\u212aIE'), upperAscii('po\u017ft'), upperAscii('opt\u0131ons')]).to.eql([
      'coo\u212aie',
      'PO\u017fT',
      'OPT\u0131ONS',
    ]);
    expect(equalsIgnoreAsciiCase('Coo\u212aie', 'cookie')).to.equal(false);
  });
});

describe('A log', () => {
  it('does not throw for input that is nested too deeply to print', async () => {
    const nested = JSON.parse('['.repeat(20_000) + ']'.repeat(20_000));
    expect(() => String(nested)).to.throw(RangeError);
    const log = v.LogFactory.getLog('spec');
    const records = await captureLogs(() => [log.error(nested), log.error('thrown', nested)]);
    expect(records.map(({ message }) => message)).to.include('thrown');
  });
});
