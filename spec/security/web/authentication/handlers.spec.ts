import { expect } from 'chai';
import { setImmediate } from 'node:timers/promises';
import {
  AccountStatusException,
  type Authentication,
  AuthenticationEntryPointFailureHandler,
  type AuthenticationFailureHandler,
  AuthenticationFilter,
  AuthenticationServiceException,
  type AuthenticationSuccessHandler,
  BasicAuthenticationConverter,
  BasicAuthenticationEntryPoint,
  BasicAuthenticationFilter,
  DelegatingAuthenticationFailureHandler,
  ExceptionMappingAuthenticationFailureHandler,
  ExceptionTranslationFilter,
  ForwardAuthenticationFailureHandler,
  Http403ForbiddenEntryPoint,
  type HttpServletRequest,
  type HttpServletResponse,
  LockedException,
  NoOpAuthenticationEntryPoint,
  NullRequestCache,
  RedirectStrategy,
  RequestHeaderAuthenticationFilter,
  SavedRequestAwareAuthenticationSuccessHandler,
  SecurityContextHolderAwareRequestFilter,
  SimpleSavedRequest,
  SimpleUrlAuthenticationFailureHandler,
  SimpleUrlAuthenticationSuccessHandler,
  SimpleUrlLogoutSuccessHandler,
  UsernamePasswordAuthenticationFilter,
} from 'vernal';
import { captureLogs } from '../../../support/captureLogs.js';
import { filteredSites } from '../../../support/filteredSite.js';
import { loginOf } from '../../../support/principals.js';
import { basic, form, later, passwords, requestTo, securedSites, storeIsDown } from '../../../support/securedSites.js';

describe('AbstractAuthenticationTargetUrlRequestHandler', () => {
  const start = filteredSites();
  const answering = (handler: AuthenticationSuccessHandler) =>
    start([], (request, response) => handler.onAuthenticationSuccess(request, response, loginOf('alice')), '/app');

  it('calls handle, determineTargetUrl and isAlwaysUseDefaultTargetUrl once each, and uses what they give', async () => {
    const handler = new (class extends SimpleUrlAuthenticationSuccessHandler {
      protected override async handle(request: HttpServletRequest, response: HttpServletResponse, user: Authentication) {
        await later();
        response.setHeader('X-Default', this.getDefaultTargetUrl());
        await super.handle(request, response, user);
      }

      protected override determineTargetUrl(request: HttpServletRequest, response: HttpServletResponse, user: Authentication) {
        return `${super.determineTargetUrl(request, response)}/${user.getName()}`;
      }

      protected override isAlwaysUseDefaultTargetUrl() {
        return true;
      }
    })('/home');
    handler.setTargetUrlParameter('next');
    const { headers } = await (await answering(handler)).send('GET /app/?next=/other');
    expect([headers.location, headers['x-default']]).to.eql(['/app/home/alice', '/home']);
  });

  it("lets a saved-request handler's subclass choose the parameter and the redirect strategy", async () => {
    const handler = new (class extends SavedRequestAwareAuthenticationSuccessHandler {
      protected override getTargetUrlParameter() {
        return 'fresh';
      }

      protected override getRedirectStrategy() {
        return RedirectStrategy.of((_request, response, url) => response.getWriter().write(url));
      }
    })();
    handler.setRequestCache(Object.assign(new NullRequestCache(), { getRequest: async () => new SimpleSavedRequest('/saved') }));
    const site = await answering(handler);
    expect((await site.send('GET /app/')).text).to.equal('/saved');
    expect((await site.send('GET /app/?fresh=1')).headers.location).to.equal('/app/');
  });

  it('keeps targets within the application once external ones are forbidden', async () => {
    const handler = new SimpleUrlAuthenticationSuccessHandler('/home');
    handler.setTargetUrlParameter('next');
    handler.setUseReferer(true);
    handler.setAllowExternalTargets(false);
    const site = await answering(handler);
    const locationFor = async (target: string) =>
      (await site.send(`GET /app/?next=${encodeURIComponent(target)}`, { headers: { host: 'localhost' } })).headers.location;
    expect(await locationFor('/a?b=http://c')).to.equal('/app/a?b=http://c');
    expect(await locationFor('http://localhost/app/a?b')).to.equal('/app/a?b');
    const outside = [
      '//other.test',
      '/\\other.test',
      '/\t/other.test',
      '/.//other.test',
      '.other.test',
      'javascript:1',
      'http://other.test/app/',
      'http://localhost@other.test/app/',
      'http://localhost:81/app/',
      'https://localhost/app/',
      'http://localhost/application',
      'http://localhost/app//other.test',
      '/../beside',
      '/%2E%2e/beside',
    ];
    for (const target of outside) expect(await locationFor(target), target).to.equal('/app/home');
    expect((await site.send('GET /app/', { headers: { referer: 'http://other.test/' } })).headers.location).to.equal('/app/home');
  });

  it('warns once of open targets, unless the application has decided', async () => {
    await setImmediate();
    const logs = await captureLogs(() => {
      for (const decision of [null, true, false]) {
        const handler = new SimpleUrlLogoutSuccessHandler();
        handler.setTargetUrlParameter('next');
        handler.setUseReferer(true);
        if (decision !== null) handler.setAllowExternalTargets(decision);
      }
      return setImmediate();
    });
    expect(logs.map(({ level }) => level)).to.eql(['warn']);
    expect(logs[0].message).to.contain('"next"').and.contain('setAllowExternalTargets(false)');
  });
});

describe('failure handlers', () => {
  const start = securedSites();
  const failing = (handler: AuthenticationFailureHandler) => {
    const filter = new UsernamePasswordAuthenticationFilter(passwords());
    filter.setAuthenticationFailureHandler(handler);
    return start([filter]);
  };

  it('ExceptionMappingAuthenticationFailureHandler takes a class or its Java name, and only the exact class', async () => {
    const handler = new ExceptionMappingAuthenticationFailureHandler();
    const site = await failing(handler);
    for (const [key, location] of [
      [LockedException, '/locked'],
      ['org.springframework.security.authentication.LockedException', '/locked'],
      [AccountStatusException, undefined],
    ] as const) {
      handler.setExceptionMappings([[key, '/locked']]);
      expect((await site.send('POST /login', form('locked'))).headers.location).to.equal(location);
    }
  });

  it('DelegatingAuthenticationFailureHandler takes subclasses too', async () => {
    const site = await failing(
      new DelegatingAuthenticationFailureHandler(
        [[AccountStatusException, new SimpleUrlAuthenticationFailureHandler('/status')]],
        new SimpleUrlAuthenticationFailureHandler('/other'),
      ),
    );
    expect((await site.send('POST /login', form('locked'))).headers.location).to.equal('/status');
    expect((await site.send('POST /login', form('alice', 'wrong'))).headers.location).to.equal('/other');
  });

  it("AuthenticationEntryPointFailureHandler throws the server's faults on, unless told not to", () => {
    const handler = new AuthenticationEntryPointFailureHandler(new NoOpAuthenticationEntryPoint());
    const handle = () =>
      handler.onAuthenticationFailure(requestTo('GET /'), {} as HttpServletResponse, new AuthenticationServiceException('ours'));
    expect(handle).to.throw('ours');
    handler.setRethrowAuthenticationServiceException(false);
    expect(handle).not.to.throw();
  });
});

describe('a user store that is down', () => {
  const start = securedSites();
  const formLogin = (handler: AuthenticationFailureHandler) => {
    const filter = new UsernamePasswordAuthenticationFilter(storeIsDown());
    filter.setAuthenticationFailureHandler(handler);
    return filter;
  };
  const preAuthentication = () => {
    const filter = new RequestHeaderAuthenticationFilter();
    filter.setAuthenticationManager(() => Promise.reject(new Error('connection refused')));
    return filter;
  };
  const servletApi = () => {
    const filter = new SecurityContextHolderAwareRequestFilter();
    filter.setAuthenticationManager(storeIsDown());
    return filter;
  };
  const ways = {
    'a redirecting form login': () => formLogin(new SimpleUrlAuthenticationFailureHandler('/login?error')),
    'a forwarding form login': () => formLogin(new ForwardAuthenticationFailureHandler('/failed')),
    Basic: () => new BasicAuthenticationFilter(storeIsDown(), new BasicAuthenticationEntryPoint()),
    'Basic that ignores failures': () => new BasicAuthenticationFilter(storeIsDown()),
    AuthenticationFilter: () => new AuthenticationFilter(storeIsDown(), new BasicAuthenticationConverter()),
    'pre-authentication': preAuthentication,
    'request.login()': servletApi,
  };

  for (const [way, filter] of Object.entries(ways)) {
    it(`is a server error for ${way}, with its cause in the log alone`, async () => {
      const site = await start([filter(), new ExceptionTranslationFilter(new Http403ForbiddenEntryPoint())], (request) =>
        request.login('alice', 'secret'),
      );
      const logs = await captureLogs(async () => {
        const { status, text, headers } = await site.send('POST /login', {
          ...form(),
          headers: { ...basic().headers, SM_USER: 'alice' },
        });
        expect([status, headers['www-authenticate']]).to.eql([500, undefined]);
        expect(text).to.contain('try again later').and.not.contain('refused');
      });
      expect(logs.filter(({ level, error }) => level === 'error' && error)).to.have.length(1);
    });
  }
});
