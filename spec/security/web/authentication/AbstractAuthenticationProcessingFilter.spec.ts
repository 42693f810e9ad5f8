import { expect } from 'chai';
import {
  AbstractAuthenticationProcessingFilter,
  type Authentication,
  type AuthenticationException,
  AuthenticationManager,
  AuthorityUtils,
  BasicAuthenticationConverter,
  type FilterChain,
  type HttpServletRequest,
  type HttpServletResponse,
  HttpSessionSecurityContextRepository,
  SecurityContextHolder,
  SessionAuthenticationException,
  UsernamePasswordAuthenticationFilter,
  UsernamePasswordAuthenticationToken,
} from 'vernal';
import { captureLogs } from '../../../support/captureLogs.js';
import { currentName, loginOf } from '../../../support/principals.js';
import { basic, form, later, passwords, securedSites } from '../../../support/securedSites.js';

describe('AbstractAuthenticationProcessingFilter', () => {
  const start = securedSites();
  let calls: string[];
  const slowly = (name: string) => async () => {
    await later();
    calls.push(name);
  };
  beforeEach(() => (calls = []));

  class CodeFilter extends AbstractAuthenticationProcessingFilter {
    constructor() {
      super('/unused', passwords());
      this.setSecurityContextRepository(new HttpSessionSecurityContextRepository());
      this.setSessionAuthenticationStrategy(slowly('session'));
      this.setRememberMeServices({ autoLogin: () => null, loginSuccess: slowly('remember'), loginFail: slowly('forget') });
      this.setApplicationEventPublisher({ publishEvent: (event) => slowly(event.constructor.name)() });
    }

    protected override requiresAuthentication(request: HttpServletRequest) {
      return request.getParameter('code') !== null;
    }

    override async attemptAuthentication(request: HttpServletRequest) {
      const code = request.getParameter('code');
      return code === ''
        ? null
        : this.getAuthenticationManager().authenticate(UsernamePasswordAuthenticationToken.unauthenticated('alice', code));
    }

    protected override async successfulAuthentication(
      request: HttpServletRequest,
      response: HttpServletResponse,
      chain: FilterChain,
      result: Authentication,
    ) {
      calls.push(`success with ${this.getSuccessHandler().constructor.name}`);
      await super.successfulAuthentication(request, response, chain, result);
    }

    protected override async unsuccessfulAuthentication(
      request: HttpServletRequest,
      response: HttpServletResponse,
      failed: AuthenticationException,
    ) {
      calls.push(`${failed.name} with ${this.getFailureHandler().constructor.name}`);
      await super.unsuccessfulAuthentication(request, response, failed);
    }
  }

  it("calls the hooks and collaborators of a login in Spring's order, waiting for each", async () => {
    const browser = (await start([new CodeFilter()])).browser();
    expect((await browser('GET /unused')).text).to.equal('nobody');
    expect((await browser('GET /a?code=secret')).headers.location).to.equal('/');
    expect(calls).to.eql([
      'session',
      'success with SavedRequestAwareAuthenticationSuccessHandler',
      'remember',
      'InteractiveAuthenticationSuccessEvent',
    ]);
    expect((await browser('GET /')).text).to.equal('alice');
  });

  it('calls those of a failure, also when the session strategy refuses', async () => {
    const filter = new CodeFilter();
    const site = await start([filter]);
    expect((await site.send('GET /a?code=wrong')).status).to.equal(401);
    filter.setSessionAuthenticationStrategy(() => Promise.reject(new SessionAuthenticationException('full')));
    expect((await site.send('GET /a?code=secret')).status).to.equal(401);
    expect(calls).to.eql(
      ['BadCredentialsException', 'SessionAuthenticationException'].flatMap((name) => [
        `${name} with SimpleUrlAuthenticationFailureHandler`,
        'forget',
      ]),
    );
  });

  it('stops at a null result, but goes on when a converter finds no credentials', async () => {
    const converting = new (class extends AbstractAuthenticationProcessingFilter {})('/**', passwords());
    converting.setAuthenticationConverter(new BasicAuthenticationConverter());
    const site = await start([new CodeFilter(), converting]);
    expect([(await site.send('GET /a?code=')).text, (await site.send('GET /a')).text]).to.eql(['', 'nobody']);
    expect((await site.send('GET /a', basic())).status).to.equal(302);
  });

  it('can run the rest of the chain before the user is made current', async () => {
    const filter = new CodeFilter();
    filter.setContinueChainBeforeSuccessfulAuthentication(true);
    await (await start([filter], () => void calls.push(currentName()))).send('GET /a?code=secret');
    expect(calls.slice(0, 2)).to.eql(['session', 'nobody']);
  });

  it('refuses an async requiresAuthentication, and a manager that gives nothing', async () => {
    const filter = Object.assign(new CodeFilter(), { requiresAuthentication: async () => false });
    expect((await (await start([filter])).send('GET /a?code=secret')).status).to.equal(500);
    const silent = new UsernamePasswordAuthenticationFilter((() => null) as never);
    expect((await (await start([silent])).send('POST /login', form())).status).to.equal(500);
  });

  it('warns once when a login is saved only to its request', async () => {
    const site = await start([new UsernamePasswordAuthenticationFilter(passwords())]);
    const logs = await captureLogs(() => Promise.all([site.send('POST /login', form()), site.send('POST /login', form())]));
    expect(logs.filter(({ message }) => message.includes('setSecurityContextRepository'))).to.have.length(1);
  });

  describe('with several factors', () => {
    class Subclassed extends UsernamePasswordAuthenticationToken {}

    async function authoritiesAfter(enabled: boolean, second: string, type = UsernamePasswordAuthenticationToken) {
      const filter = new UsernamePasswordAuthenticationFilter(
        (attempt) =>
          new type(attempt.getName(), null, AuthorityUtils.createAuthorityList(String(attempt.getCredentials()), 'BOTH')),
      );
      filter.setSecurityContextRepository(new HttpSessionSecurityContextRepository());
      filter.setMfaEnabled(enabled);
      const browser = (
        await start([filter], () => SecurityContextHolder.getContext().getAuthentication()!.getAuthorities().join())
      ).browser();
      await browser('POST /login', form('alice', 'FIRST'));
      await browser('POST /login', form(second, 'SECOND'));
      return (await browser('GET /')).text;
    }

    it('keeps earlier authorities only if enabled, for the same user, and for a token with its own toBuilder', async () => {
      expect(await authoritiesAfter(true, 'alice')).to.equal('SECOND,BOTH,FIRST');
      expect(await authoritiesAfter(false, 'alice')).to.equal('SECOND,BOTH');
      expect(await authoritiesAfter(true, 'bob')).to.equal('SECOND,BOTH');
      expect(await authoritiesAfter(true, 'alice', Subclassed)).to.equal('SECOND,BOTH');
    });
  });

  describe('UsernamePasswordAuthenticationFilter', () => {
    it('uses what its hooks give, trimming the name as Java does', async () => {
      const filter = new (class extends UsernamePasswordAuthenticationFilter {
        protected override obtainUsername() {
          return '\t\u00a0alice ';
        }

        protected override obtainPassword() {
          return ' pin ';
        }

        protected override setDetails(_request: HttpServletRequest, token: UsernamePasswordAuthenticationToken) {
          token.setDetails('details');
        }

        protected override getAuthenticationManager() {
          return AuthenticationManager.of(
            (attempt) => (
              calls.push(attempt.getName(), String(attempt.getCredentials()), String(attempt.getDetails())),
              loginOf('alice')
            ),
          );
        }
      })();
      await (await start([filter])).send('POST /login');
      expect(calls).to.eql(['\u00a0alice', ' pin ', 'details']);
    });
  });
});
