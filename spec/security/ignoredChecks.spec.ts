import { setImmediate as later, setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import {
  AccessDecisionVoter,
  AffirmativeBased,
  AuthorizationDecision,
  AuthorizationFilter,
  AuthorizationManager,
  ConcurrentSessionControlAuthenticationStrategy,
  Customizer,
  DaoAuthenticationProvider,
  DefaultFilterInvocationSecurityMetadataSource,
  Filter,
  FilterSecurityInterceptor,
  GetMapping,
  HttpServletRequest,
  InMemoryUserDetailsManager,
  NoOpPasswordEncoder,
  ProviderManager,
  RestController,
  SecurityConfig,
  SessionRegistryImpl,
  UsernamePasswordAuthenticationFilter,
  type HttpSecurity,
} from 'vernal';
import { captureLogs } from '../support/captureLogs.js';
import { attempt, userNamed } from '../support/logins.js';
import { TwoUsers, WhoAmI, applications, chainOf } from '../support/securedApplication.js';

const provider = new DaoAuthenticationProvider(new InMemoryUserDetailsManager(userNamed('alice').build()));
const manager = new ProviderManager(provider);

// Each is a line of Java, ported without "await".
const SLIPS: Record<string, (password: string, request: HttpServletRequest) => unknown> = {
  manager: (password) => manager.authenticate(attempt('alice', password)),
  provider: (password) => provider.authenticate(attempt('alice', password)),
  matches: (password) => NoOpPasswordEncoder.getInstance().matches(password, 'pw'),
  login: (password, request) => request.login('alice', password),
  verify: (password) => AuthorizationManager.of(async () => new AuthorizationDecision(password === 'pw')).verify!(null!, null),
};

@RestController
class Tokens {
  @GetMapping('/token')
  token(request: HttpServletRequest): string {
    void SLIPS[request.getParameter('slip')!]!(request.getParameter('password')!, request);
    return 'a token';
  }

  @GetMapping('/leave')
  leave(request: HttpServletRequest): string {
    void request.logout();
    return 'gone';
  }

  @GetMapping('/caught')
  async caught(): Promise<string> {
    const checks = [SLIPS.manager!('wrong', null!), SLIPS.matches!('wrong', null!)];
    await later();
    return (await Promise.allSettled(checks)).map(({ status }) => status).join();
  }
}

describe('A security check that nobody awaited', () => {
  const start = applications();
  const serve = (configure: (http: HttpSecurity) => unknown) =>
    start([Tokens, WhoAmI, TwoUsers, chainOf((http) => configure(http.csrf((csrf) => csrf.disable())))]);

  it('withholds the response if it refuses, and names the call', async () => {
    const { send } = await serve(() => {});
    const logs = await captureLogs(async () => {
      for (const slip of Object.keys(SLIPS)) {
        const refused = await send(`GET /token?slip=${slip}&password=wrong`);
        expect([slip, refused.status, refused.text.includes('a token')]).to.deep.equal([slip, 500, false]);
        // A login that ends after the commit comes too late to start a session.
        if (slip !== 'login') expect((await send(`GET /token?slip=${slip}&password=pw`)).text, slip).to.equal('a token');
      }
    });
    expect(logs.map(({ message }) => message).join('\n')).to.include('PasswordEncoder.matches() was not awaited');
  });

  it('is left to code that asks for its outcome later', async () => {
    const { send } = await serve(() => {});
    expect((await send('GET /caught')).text).to.equal('rejected,fulfilled');
  });

  it('keeps a request from passing the filter that started it', async () => {
    const filter = Filter.of((request, response, chain) => {
      void manager.authenticate(attempt('alice', request.getParameter('password')));
      return chain.doFilter(request, response);
    });
    const { send } = await serve((http) =>
      http.authorizeHttpRequests((rules) => rules.anyRequest().permitAll()).addFilterBefore(filter, AuthorizationFilter),
    );
    expect((await send('GET /page?password=wrong')).status).to.equal(403);
    expect((await send('GET /page?password=pw')).status).to.equal(200);
  });

  it('holds the response until a logout is done', async () => {
    const { send } = await serve((http) =>
      http.formLogin(Customizer.withDefaults()).logout((logout) => logout.addLogoutHandler(() => sleep(200))),
    );
    const { cookie } = await send('POST /login?username=alice&password=pw');
    expect((await send('GET /leave', { cookie })).text).to.equal('gone');
    expect((await send('GET /me', { cookie })).text).to.equal('/me as anonymousUser');
  });

  class CarelessInterceptor extends FilterSecurityInterceptor {
    override invoke(invocation) {
      const token = this.beforeInvocation(invocation);
      try {
        return invocation.getChain().doFilter(invocation.getRequest(), invocation.getResponse());
      } finally {
        this.afterInvocation(token as never, null);
      }
    }
  }
  class CarelessManager extends AffirmativeBased {
    override decide(authentication, object, attributes) {
      void super.decide(authentication, object, attributes);
    }
  }
  for (const [call, Interceptor, Manager] of [
    ['beforeInvocation', CarelessInterceptor, AffirmativeBased],
    ['decide', FilterSecurityInterceptor, CarelessManager],
  ] as const) {
    it(`still denies, when it is a subclass's ${call}()`, async () => {
      const { ACCESS_GRANTED, ACCESS_DENIED } = AccessDecisionVoter;
      const vote = async (_caller, invocation) => (invocation.getRequestUrl() === '/open' ? ACCESS_GRANTED : ACCESS_DENIED);
      const interceptor = new Interceptor();
      interceptor.setAccessDecisionManager(new Manager([{ supports: () => true, vote }]));
      interceptor.setSecurityMetadataSource(
        new DefaultFilterInvocationSecurityMetadataSource([[() => true, SecurityConfig.createList('ANY')]]),
      );
      const { send } = await serve((http) => http.addFilter(interceptor));
      expect((await send('GET /closed')).status).to.equal(403);
      expect((await send('GET /open')).status).to.equal(200);
    });
  }

  it("fails the login, when it is a subclass's session limit", async () => {
    class CarelessLimit extends ConcurrentSessionControlAuthenticationStrategy {
      override async onAuthentication(authentication, request, response) {
        void super.onAuthentication(authentication, request, response);
      }
    }
    const limit = new CarelessLimit(new SessionRegistryImpl());
    limit.setMaximumSessions(() => later(0));
    const { send } = await serve((http) =>
      http.formLogin(Customizer.withDefaults()).sessionManagement((sessions) => sessions.sessionAuthenticationStrategy(limit)),
    );
    expect((await send('POST /login?username=alice&password=pw')).location).to.equal('/login?error');
  });

  it('fails the login, when a login filter takes its own word', async () => {
    class CarelessLogin extends UsernamePasswordAuthenticationFilter {
      override attemptAuthentication(request, response) {
        void super.attemptAuthentication(request, response);
        return attempt('alice');
      }
    }
    const { send } = await serve((http) => http.addFilter(new CarelessLogin(manager)));
    expect((await send('POST /login?username=alice&password=wrong')).status).to.equal(401);
  });
});
