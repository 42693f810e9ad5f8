import { createHash } from 'node:crypto';
import { expect } from 'chai';
import {
  AuthenticationManager,
  AuthenticationManagerBuilder,
  Bean,
  BasicAuthenticationEntryPoint,
  Configuration,
  CookieCsrfTokenRepository,
  DaoAuthenticationProvider,
  EnableWebSecurity,
  HttpSecurity,
  LoginUrlAuthenticationEntryPoint,
  PortResolver,
  HttpSessionRequestCache,
  SecurityProperties,
  UserDetailsService,
  UsernamePasswordAuthenticationToken,
  WebSecurity,
  WebSecurityConfigurerAdapter,
  AffirmativeBased,
  DefaultFilterInvocationSecurityMetadataSource,
  type Filter,
  FilterSecurityInterceptor,
  RoleVoter,
  SecurityConfig,
  WebInvocationPrivilegeEvaluator,
  X509AuthenticationFilter,
} from 'vernal';
import { causesOf } from '../../src/lang/internal/causesOf.js';
import { captureLogs } from '../support/captureLogs.js';
import { failureOf } from '../support/failureOf.js';
import { TwoUsers, WhoAmI, applications, basic, chainOf } from '../support/securedApplication.js';

type Target = AuthenticationManagerBuilder | HttpSecurity | WebSecurity;

function adapterOf(configure: (http: HttpSecurity) => unknown, configureWeb: (web: WebSecurity) => unknown = () => null) {
  @EnableWebSecurity
  class Adapter extends WebSecurityConfigurerAdapter {
    override configure(target: Target) {
      if (target instanceof HttpSecurity) configure(target);
      else if (target instanceof WebSecurity) configureWeb(target);
      else super.configure(target);
    }
  }
  return Adapter;
}

describe('WebSecurityConfigurerAdapter', () => {
  const start = applications();
  const site = (...args: Parameters<typeof adapterOf>) => start([adapterOf(...args), TwoUsers, WhoAmI]);
  const reasonOf = async (action: () => unknown) =>
    causesOf(await failureOf(action))
      .map(String)
      .join('\n');

  it('changes the defaults of its own application alone, also in objects that two applications share', async () => {
    const challenge = new BasicAuthenticationEntryPoint();
    challenge.setRealmName('shared');
    const rules = (http: HttpSecurity) =>
      http.authorizeHttpRequests().antMatchers('/a').authenticated().and().httpBasic().authenticationEntryPoint(challenge);
    const answers = [];
    for (const { send } of [await site(rules), await start([chainOf(rules), TwoUsers, WhoAmI])]) {
      const { headers } = await send('GET /a');
      answers.push([
        headers.get('www-authenticate'),
        headers.get('x-xss-protection'),
        (await send('GET /b', basic('alice'))).status,
      ]);
    }
    expect(answers).to.eql([
      ['Basic realm="shared"', '1; mode=block', 200],
      ['Basic realm="shared", charset="UTF-8"', '0', 403],
    ]);
  });

  it('warns once that a chain uses authorizeRequests', async () => {
    const records = await captureLogs(() => site((http) => http.authorizeRequests().anyRequest().permitAll()));
    expect(records.filter(({ message }) => message.includes('uses authorizeRequests'))).to.have.length(1);
  });

  it('asks for a login everywhere when nothing is overridden, on a page that needs no second request', async () => {
    @Configuration
    class Plain extends WebSecurityConfigurerAdapter {}
    const { send } = await start([Plain, TwoUsers, WhoAmI]);
    expect((await send('GET /a')).status).to.equal(401);
    expect((await send('GET /a', basic('alice'))).text).to.equal('/a as alice');
    expect((await send('GET /login')).text)
      .to.include('<style>')
      .and.not.include('default-ui.css');
  });

  it("reads and writes Security 5's remember-me cookies", async () => {
    const { send, context } = await site((http) =>
      http.authorizeRequests().anyRequest().authenticated().and().formLogin().and().csrf().disable().rememberMe().key('k'),
    );
    const { cookie } = await send('POST /login', {}, new URLSearchParams('username=alice&password=pw&remember-me=on'));
    const value = /remember-me=([^;]+)/.exec(cookie)![1]!;
    const [name, expiry, signature] = atob(value).split(':');
    const stored = (await context.getBean(UserDetailsService).loadUserByUsername('alice')).getPassword();
    expect(signature).to.equal(createHash('md5').update(`${name}:${expiry}:${stored}:k`).digest('hex'));
    expect((await send('GET /a', { cookie: `remember-me=${value}` })).text).to.equal('/a as alice');
  });

  it('gives a repeated pattern its last rule, and evaluates beans and quoted names', async () => {
    const { send } = await site((http) =>
      http
        .httpBasic()
        .and()
        .authorizeRequests((rules) => {
          rules.antMatchers('/a').permitAll().antMatchers('/a').hasRole('ADMIN');
          rules.antMatchers('/b').hasAuthority("x') or hasRole('USER");
          rules.antMatchers('/c/{name}').access('@users.userExists(#name)');
        }),
    );
    const statuses = ['/a', '/b', '/c/root', '/c/nobody'].map(async (path) => (await send(`GET ${path}`, basic('alice'))).status);
    expect(await Promise.all(statuses)).to.eql([403, 403, 200, 403]);
  });

  it('limits mvcMatchers to a servlet path, on every registry', async () => {
    const { send } = await site(
      (http) => {
        http.requestMatchers().mvcMatchers('/other').servletPath('/x').mvcMatchers('/a', '/b').antMatchers('/c', '/d', '/e');
        http.authorizeHttpRequests().mvcMatchers('/a').servletPath('/x').denyAll().mvcMatchers('/b').not().permitAll();
        http.authorizeRequests().mvcMatchers('/a').servletPath('/x').denyAll().antMatchers('/c', '/d', '/other').denyAll();
        http.requiresChannel().mvcMatchers('/a').servletPath('/x').requiresSecure().mvcMatchers('/e').requiresSecure();
      },
      (web) => web.ignoring().mvcMatchers('/c').servletPath('/x').mvcMatchers('/d'),
    );
    const statuses = ['/a', '/b/', '/c', '/d', '/e', '/other'].map(async (path) => (await send(`GET ${path}`)).status);
    expect(await Promise.all(statuses)).to.eql([200, 403, 403, 200, 302, 200]);
  });

  it('honours the old setters of the CSRF cookie, the entry point and the request cache', async () => {
    const [tokens, entryPoint, cache] = [
      new CookieCsrfTokenRepository(),
      new LoginUrlAuthenticationEntryPoint('/login'),
      new HttpSessionRequestCache(),
    ];
    tokens.setCookieHttpOnly(false);
    tokens.setCookieDomain('example.org');
    tokens.setSecure(true);
    tokens.setCookieMaxAge(60);
    for (const each of [entryPoint, cache]) each.setPortResolver(PortResolver.of(() => 81));
    const { send } = await site((http) => {
      http.csrf().csrfTokenRepository(tokens).ignoringAntMatchers('/login').and().requestCache().requestCache(cache);
      http
        .exceptionHandling()
        .authenticationEntryPoint(entryPoint)
        .and()
        .formLogin()
        .and()
        .authorizeRequests()
        .anyRequest()
        .authenticated();
    });
    const { headers, location, cookie } = await send('GET /a');
    const token = headers.getSetCookie().find((each) => each.startsWith('XSRF-TOKEN'));
    expect(token).to.include('Max-Age=60').and.include('Domain=example.org').and.include('Secure').and.not.include('HttpOnly');
    expect(location).to.equal('http://127.0.0.1:81/login');
    const login = await send('POST /login', { cookie }, new URLSearchParams('username=alice&password=pw'));
    expect(login.location).to.equal('http://127.0.0.1:81/a');
  });

  it("finds a certificate's user by subjectPrincipalRegex", async () => {
    const certificate = { subject: 'O=Shop\nOU=root\nCN=alice' };
    const { send } = await site((http) => {
      http.x509().subjectPrincipalRegex('CN=alice, ou=(.*?)(?:,|$)');
      const present: Filter['doFilter'] = (request, response, chain) => {
        request.setAttribute('jakarta.servlet.request.X509Certificate', [certificate]);
        return chain.doFilter(request, response);
      };
      http.addFilterBefore(present, X509AuthenticationFilter);
    });
    expect((await send('GET /a')).text).to.equal('/a as root');
  });

  it('has the privilege evaluator follow an interceptor given to WebSecurity', async () => {
    const interceptor = new FilterSecurityInterceptor();
    const everything = new Map([[() => true, SecurityConfig.createList('ROLE_ADMIN')]]);
    interceptor.setSecurityMetadataSource(new DefaultFilterInvocationSecurityMetadataSource(everything));
    interceptor.setAccessDecisionManager(new AffirmativeBased([new RoleVoter()]));
    const { context } = await site(
      (http) => http.regexMatcher('/a.*'),
      (web) => web.securityInterceptor(interceptor),
    );
    expect(await context.getBean(WebInvocationPrivilegeEvaluator).isAllowed('/a', null)).to.be.false;
  });

  it('keeps redirects relative when the property says so', async () => {
    const adapter = adapterOf((http) => http.csrf().disable());
    const { send } = await start([adapter, TwoUsers], { args: ['--server.tomcat.use-relative-redirects=true'] });
    expect((await send('GET /logout')).headers.get('location')).to.equal('/login?logout');
  });

  it('offers its users and its manager as beans', async () => {
    @Configuration
    class Offering extends WebSecurityConfigurerAdapter {
      override configure(target: Target) {
        if (target instanceof AuthenticationManagerBuilder)
          target.inMemoryAuthentication().withUser('ann').password('{noop}pw').roles('A');
        else super.configure(target);
      }

      @Bean
      override userDetailsServiceBean(): UserDetailsService {
        return super.userDetailsServiceBean();
      }

      @Bean
      override authenticationManagerBean(): AuthenticationManager {
        return super.authenticationManagerBean();
      }
    }
    const { context } = await start([Offering], { args: ['--spring.security.filter.order=7'] });
    const provider = new DaoAuthenticationProvider();
    provider.setUserDetailsService(context.getBean(UserDetailsService));
    for (const checker of [provider, context.getBean(AuthenticationManager)])
      expect((await checker.authenticate(new UsernamePasswordAuthenticationToken('ann', 'pw')))?.getName()).to.equal('ann');
    expect(context.getBean(SecurityProperties).getFilter().getOrder()).to.equal(7);
  });

  it('fails a login, rather than looping, when its manager bean has only itself to ask', async () => {
    @Configuration
    class Looping extends WebSecurityConfigurerAdapter {
      @Bean
      override authenticationManagerBean(): AuthenticationManager {
        return super.authenticationManagerBean();
      }
    }
    const manager = (await start([Looping])).context.getBean(AuthenticationManager);
    expect(await reasonOf(() => manager.authenticate(new UsernamePasswordAuthenticationToken('a', 'b')))).to.include(
      'only itself to ask',
    );
  });

  it('explains an override that was written for one overload', async () => {
    @Configuration
    class OneOverload extends WebSecurityConfigurerAdapter {
      override configure(http: HttpSecurity) {
        http.authorizeRequests().anyRequest().denyAll();
      }
    }
    expect(await reasonOf(() => start([OneOverload]))).to.include('Test its argument with instanceof');
  });

  it('refuses to start with equal orders, or beside a SecurityFilterChain bean', async () => {
    @Configuration
    class Second extends WebSecurityConfigurerAdapter {}
    expect(await reasonOf(() => start([adapterOf(() => null), Second]))).to.include('have the same order');
    expect(await reasonOf(() => start([Second, chainOf(() => null)]))).to.include('Use one kind');
  });

  const mistakes: [string, (http: HttpSecurity) => unknown][] = [
    ['"hasRoel" is unknown', (http) => http.authorizeRequests().anyRequest().access("hasRoel('A')")],
    ['does not say what it requires', (http) => http.authorizeRequests().antMatchers('/a')],
    ['adds ROLE_ itself', (http) => http.authorizeRequests().anyRequest().hasRole('ROLE_A')],
    ['No ChannelProcessor supports [TLS]', (http) => http.requiresChannel().anyRequest().requires('TLS')],
    ['exactly one group', (http) => http.x509().subjectPrincipalRegex('CN=.*')],
  ];
  for (const [message, configure] of mistakes) {
    it(`stops start-up with: ${message}`, async () => {
      expect(await reasonOf(() => site(configure))).to.include(message);
    });
  }
});
