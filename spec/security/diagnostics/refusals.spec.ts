import { expect } from 'chai';
import sinon from 'sinon';
import {
  AccessDeniedException,
  Bean,
  Configuration,
  CookieCsrfTokenRepository,
  CorsConfiguration,
  CsrfToken,
  DelegatingPasswordEncoder,
  DispatcherType,
  GetMapping,
  InMemoryUserDetailsManager,
  OncePerRequestFilter,
  RestController,
  SecurityContextHolder,
  User,
  UserDetailsService,
  UsernamePasswordAuthenticationFilter,
  UsernamePasswordAuthenticationToken,
  WebExpressionAuthorizationManager,
} from 'vernal';
import { Allowance } from '../../../src/security/diagnostics/internal/Allowance.js';
import { captureLogs } from '../../support/captureLogs.js';
import { applications, basic, chainOf } from '../../support/securedApplication.js';

@RestController
class Pages {
  @GetMapping(['/public/page', '/admin', '/me', '/in'])
  page(): string {
    return 'page';
  }

  @GetMapping('/public/token')
  token(token: CsrfToken): string {
    return token.getToken();
  }

  @GetMapping('/vault')
  vault(): string {
    throw new AccessDeniedException('hush');
  }
}

@Configuration
class Accounts {
  @Bean
  users(): UserDetailsService {
    return new InMemoryUserDetailsManager(
      User.withUsername('alice').password('{noop}pw').roles('USER').build(),
      User.withUsername('bare').password('{noop}pw').authorities('ADMIN').build(),
      User.withUsername('odd').password('{noop}pw').authorities('A\nWARN forged\u001b[2J').build(),
      User.withUsername('old').password('hush-hush').roles('USER').build(),
    );
  }
}

const defaults = () => {};
const HTML = { accept: 'text/html' };

describe('The line for a refused request', () => {
  const start = applications();
  // A login would otherwise turn {noop} into bcrypt, which is slow on purpose.
  beforeEach(() => void sinon.stub(DelegatingPasswordEncoder.prototype, 'upgradeEncoding').returns(false));

  async function site(configure = defaults as (http) => unknown, { errorPage = true, args = [] as string[] } = {}) {
    const chain = chainOf((http) => {
      http.httpBasic(defaults).authorizeHttpRequests((rules) => {
        if (errorPage) rules.dispatcherTypeMatchers(DispatcherType.ERROR).permitAll();
        rules.requestMatchers('/public/**').permitAll();
        rules.requestMatchers('/admin').hasRole('ADMIN');
        rules.requestMatchers('/spel').access(new WebExpressionAuthorizationManager("hasAnyRole('X', 'ADMIN')"));
        rules.anyRequest().authenticated();
      });
      configure(http);
    });
    const { send } = await start([chain, Accounts, Pages], { args });
    /** At the default level everything that is logged counts; at debug, the lines about refusals. */
    return async (line, headers = {}, { body = undefined, level = undefined } = {}) => {
      let answer;
      const all = await captureLogs(async () => (answer = await send(line, headers, body)), level);
      expect(JSON.stringify(all.map(({ message, error }) => [message, error?.stack]))).not.to.include('hush');
      const logs = level ? all.filter(({ logger }) => logger.endsWith('.Refusal')) : all;
      return { ...answer, logs, said: logs.map(({ level, message }) => `${level}: ${message}`).join('\n') };
    };
  }

  it('gives method, path, dispatch, status, filter, chain, rule and authorities', async () => {
    const { said } = await (await site())('GET /admin?key=hush', { ...basic('alice'), cookie: 'a=hush' });
    expect(said).to.equal(
      'info: GET /admin (REQUEST dispatch) got 403, ended by AuthorizationFilter in chain 1 "chain". ' +
        "Rule 3 (/admin -> hasAuthority('ROLE_ADMIN')) denied a caller with [ROLE_USER, FACTOR_PASSWORD]. " +
        'If that is not meant, change what is required, or what the user holds.',
    );
  });

  it('is one debug line for a caller who has not logged in, or has the wrong password', async () => {
    const ask = await site(defaults, { errorPage: false });
    expect(await ask('GET /me')).to.include({ status: 401, said: '' });
    expect(await ask('GET /me', basic('alice', 'hush'))).to.include({ status: 401, said: '' });
    expect((await ask('GET /me', {}, { level: 'debug' })).said).to.match(/^debug: GET \/me .* Rule 4 .* not logged in\.$/);
    expect((await ask('GET /me', basic('alice', 'hush'), { level: 'debug' })).said).to.match(
      /^debug: .*ended by BasicAuthenticationFilter.*failed with BadCredentialsException.*$/,
    );
  });

  it('is absent for a granted request and for a plain 404', async () => {
    const ask = await site();
    expect(await ask('GET /me', basic('alice'), { level: 'debug' })).to.include({ status: 200, said: '' });
    expect(await ask('GET /public/none', {}, { level: 'debug' })).to.include({ status: 404, said: '' });
  });

  it('gives the status that a denied error page hid, and says that the login will lead there', async () => {
    const ask = await site((http) => http.formLogin(defaults), { errorPage: false });
    expect((await ask('GET /public/none')).said).to.match(
      /^warn: GET \/public\/none .*got 401.*The status was 404, but the ERROR dispatch to \/error was denied.*DispatcherType\.ERROR.*rules\.$/,
    );
    expect((await ask('GET /public/none', HTML)).said).to.match(/^warn: .*got 302.*the login will lead to the error page\.$/);
  });

  it('stays one line when the error page of a refusal is denied too', async () => {
    const ask = await site(defaults, { errorPage: false });
    expect((await ask('POST /public/page', {}, { level: 'debug' })).said).to.match(
      /^warn: POST \/public\/page .*got 401, ended by CsrfFilter in chain 1.*no CSRF token.*The status was 403.*$/,
    );
  });

  it('tells the mistakes with a CSRF token apart', async () => {
    const ask = await site((http) => http.csrf((csrf) => csrf.csrfTokenRepository(new CookieCsrfTokenRepository())));
    const said = async (headers) => (await ask('POST /me', headers)).said;
    const cookie = 'XSRF-TOKEN=hush1';
    expect(await said({ cookie })).to.match(/^warn: .*got 403.*carries no CSRF token.*X-XSRF-TOKEN.*$/);
    expect(await said({ 'X-XSRF-TOKEN': 'hush2' })).to.include('session has ended');
    expect(await said({ cookie, 'X-XSRF-TOKEN': 'hush2' })).to.include('not the current one');
    expect(await said({ cookie, 'X-XSRF-TOKEN': 'hush1' })).to.include('raw CSRF token where a masked one');
  });

  it('leaves a refused form unread for the handler', async () => {
    const ask = await site((http) =>
      http
        .csrf((csrf) => csrf.csrfTokenRequestHandler({ handle: defaults, resolveCsrfTokenValue: () => null }))
        .exceptionHandling((handling) =>
          handling.accessDeniedHandler(async (request, response) => {
            response.getWriter().write(String(await request.getInputStream().readAllBytes()));
          }),
        ),
    );
    expect((await ask('POST /me', {}, { body: new URLSearchParams('a=1') })).text).to.equal('a=1');
  });

  it('says that a custom login filter saved the login only to its request', async () => {
    const login = new UsernamePasswordAuthenticationFilter({
      authenticate: (attempt) => UsernamePasswordAuthenticationToken.authenticated(attempt.getName(), null, []),
    });
    const ask = await site((http) => http.csrf((csrf) => csrf.disable()).addFilter(login));
    const { said, cookie } = await ask('POST /login', {}, { body: new URLSearchParams('username=a&password=hush') });
    expect(said).to.match(/^warn: .*saved a login only to its request.*setSecurityContextRepository.*$/);
    expect((await ask('GET /me', { cookie })).status).to.equal(401);
  });

  it('names a token filter that refuses an open URL, and is quiet where the URL needs a login anyway', async () => {
    class TokenFilter extends OncePerRequestFilter {
      protected doFilterInternal(_request, response) {
        response.sendError(401);
      }
    }
    const ask = await site((http) => http.addFilterBefore(new TokenFilter(), UsernamePasswordAuthenticationFilter));
    expect((await ask('GET /public/page', { authorization: 'Bearer hush' })).said).to.match(
      /^warn: .*ended by TokenFilter in chain 1.*open by rule 2 \(\/public\/\*\* -> permitAll\).*$/,
    );
    expect((await ask('GET /me')).said).to.equal('');
  });

  it('points a refused preflight to cors(), or to the configuration that refused it', async () => {
    const preflight = { origin: 'https://app.example', 'access-control-request-method': 'GET' };
    expect((await (await site())('OPTIONS /me', preflight)).said).to.match(/^warn: .*got 401.*CORS preflight.*http\.cors\(\).*$/);
    const strict = await site((http) => http.cors((cors) => cors.configurationSource(() => new CorsConfiguration())));
    expect((await strict('OPTIONS /me', preflight)).said).to.match(/^info: .*ended by CorsFilter.*CorsConfiguration.*$/);
  });

  it('says that a login page redirects to itself, and that logout takes a POST', async () => {
    const ask = await site((http) => http.formLogin((form) => form.loginPage('/in')));
    expect((await ask('GET /in', HTML)).said).to.match(/^warn: .*redirects to itself.*permitAll.*$/);
    expect(await ask('GET /me', HTML)).to.include({ status: 302, said: '' });
    expect((await ask('GET /logout', basic('alice'))).said).to.match(/^warn: GET \/logout .*got 404.*Logout takes a POST.*$/);
  });

  it('says that a role differs only by its prefix, also in an expression', async () => {
    const ask = await site();
    for (const path of ['/admin', '/spel'])
      expect((await ask(`GET ${path}`, basic('bare'))).said).to.match(
        /^warn: .*required ROLE_ADMIN and the held ADMIN differ only.*$/,
      );
  });

  it('gives the requirement of an authorizeRequests rule', async () => {
    const chain = chainOf((http) => http.httpBasic(defaults).authorizeRequests((rules) => rules.anyRequest().hasRole('ADMIN')));
    const { send } = await start([chain, Accounts]);
    const logs = await captureLogs(() => send('GET /x', basic('bare')));
    expect(logs.map(({ message }) => message).join('\n')).to.match(
      /^GET \/x .*ended by FilterSecurityInterceptor.*only by the prefix.*$/,
    );
  });

  it('says that forwarded headers are not trusted, until they are', async () => {
    const login = (http) => http.formLogin(defaults);
    const ask = await site(login);
    for (const headers of [{ 'x-forwarded-proto': 'https' }, { 'x-forwarded-host': 'hush' }, { forwarded: 'for=a;proto=https' }])
      expect((await ask('GET /me', { ...HTML, ...headers })).said).to.match(/^warn: .*not trusted.*forward-headers-strategy.*$/);
    const agreeing = await site(login);
    expect(
      (await agreeing('GET /me', { ...HTML, 'x-forwarded-proto': 'http', 'x-forwarded-host': '127.0.0.1:1' })).said,
    ).to.equal('');
    for (const strategy of ['native', 'framework']) {
      const trusting = await site(login, { args: [`--server.forward-headers-strategy=${strategy}`] });
      const headers = { ...HTML, 'x-forwarded-proto': 'https', 'x-forwarded-host': 'shop.example' };
      expect(await trusting('GET /me', headers)).to.include({ status: strategy === 'native' ? 302 : 303, said: '' });
    }
  });

  it("gives the firewall's rule and the setter that relaxes it", async () => {
    expect((await (await site())('GET /public/page;jsessionid=hush')).said).to.match(
      /^warn: GET \/public\/page; .*got 400, ended by the firewall\. .*semicolon.*setAllowSemicolon.*$/,
    );
  });

  it('gives the fix for a stored password with no id, without its value', async () => {
    const { logs } = await (await site())('GET /me', basic('old'));
    expect(logs).to.have.length(1);
    expect(logs[0].error.message).to.include('does not start with an {id}');
  });

  it("names an exception that the application threw, without the exception's message", async () => {
    expect((await (await site())('GET /vault', basic('alice'))).said).to.match(
      /^info: .*got 403.*threw AccessDeniedException.*$/,
    );
  });

  it('cannot be split or styled by a path or an authority', async () => {
    const ask = await site();
    for (const { logs } of [await ask('GET /a%0d%0aWARN%20x%1b'), await ask('GET /admin', basic('odd'))]) {
      expect(logs).to.have.length(1);
      expect(logs[0].message).to.match(/^[ -~]+$/);
    }
  });

  it('changes no answer when it cannot be made', async () => {
    const caller = UsernamePasswordAuthenticationToken.authenticated('a', null, []);
    sinon.stub(caller, 'getAuthorities').throws();
    const logIn = (request, response, chain) => {
      SecurityContextHolder.getContext().setAuthentication(caller);
      return chain.doFilter(request, response);
    };
    const ask = await site((http) => http.addFilterBefore({ doFilter: logIn }, UsernamePasswordAuthenticationFilter));
    expect(await ask('GET /vault')).to.include({ status: 403, said: '' });
  });

  it('is written three times a minute for each cause, whatever the path', async () => {
    const ask = await site();
    const counts = [];
    for (const path of ['/1', '/2', '/3', '/4', '/5']) counts.push((await ask(`POST ${path}`)).logs.length);
    expect(counts).to.eql([1, 1, 1, 0, 0]);
    expect((await ask('GET /a;b')).logs).to.have.length(1);
    const now = performance.now.bind(performance);
    sinon.stub(performance, 'now').callsFake(() => now() + 60_000);
    expect((await ask('POST /6')).said).to.include('2 more with this cause');
  });
});

describe('Allowance', () => {
  it('bounds the lines however many causes there are', () => {
    const allowance = new Allowance();
    const written = Array.from({ length: 5000 }, (_, index) => allowance.take(`cause ${index}`, 0)).filter(
      (each) => each !== null,
    );
    expect(written).to.have.length(203);
  });
});
