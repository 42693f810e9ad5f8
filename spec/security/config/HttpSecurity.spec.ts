import { expect } from 'chai';
import {
  AbstractAuthenticationFilterConfigurer,
  AllRequiredFactorsAuthorizationManager,
  AuthorizationDeniedEvent,
  AuthorizationManagerFactory,
  AuthorizeHttpRequestsConfigurer,
  BasicAuthenticationFilter,
  Bean,
  Configuration,
  CsrfConfigurer,
  CsrfFilter,
  Customizer,
  Duration,
  EventListener,
  ExceptionTranslationFilter,
  FilterChainProxy,
  GrantedAuthorityDefaults,
  HttpSecurity,
  LoginUrlAuthenticationEntryPoint,
  SingleResultAuthorizationManager,
  UsernamePasswordAuthenticationFilter,
  UsernamePasswordAuthenticationToken,
  WebExpressionAuthorizationManager,
  X509AuthenticationFilter,
} from 'vernal';
import { ChainPosition } from '../../../src/security/web/internal/ChainPosition.js';
import { failureOf } from '../../support/failureOf.js';
import { applications, basic, chainOf, TwoUsers, WhoAmI } from '../../support/securedApplication.js';

const defaults = Customizer.withDefaults();
const html = { accept: 'text/html' };
const form = (fields) => new URLSearchParams(fields);
const off = (configurer) => configurer.disable();
const loggedIn = (rules) => rules.anyRequest().authenticated();

class Passing {
  doFilter(request, response, chain) {
    return chain.doFilter(request, response);
  }
}

describe('HttpSecurity', () => {
  const startWith = applications();
  const start = (configure, ...more) => startWith([chainOf(configure), TwoUsers, WhoAmI, ...more]);
  const filtersOf = async (...args) =>
    (await start(...args)).context
      .getBean(FilterChainProxy)
      .getFilters('/')
      .map((filter) => filter.constructor.name);
  async function refusal(...args) {
    let failure = await failureOf(start(...args));
    while (failure.cause) failure = failure.cause;
    return failure.message;
  }

  it('has ten filters and no authorization when left untouched', async () => {
    expect(await filtersOf(() => {})).to.eql([
      'DisableEncodeUrlFilter',
      'WebAsyncManagerIntegrationFilter',
      'SecurityContextHolderFilter',
      'HeaderWriterFilter',
      'CsrfFilter',
      'LogoutFilter',
      'RequestCacheAwareFilter',
      'SecurityContextHolderAwareRequestFilter',
      'AnonymousAuthenticationFilter',
      'ExceptionTranslationFilter',
    ]);
  });

  it("places a subclass at its parent's position, and a class that declares one at that", async () => {
    @ChainPosition('BearerTokenAuthenticationFilter')
    class Bearer extends Passing {}
    class MyBearer extends Bearer {}
    class Before extends Passing {}
    const names = await filtersOf((http) =>
      http.httpBasic(defaults).addFilter(new MyBearer()).addFilterBefore(new Before(), Bearer),
    );
    expect(names.join()).to.include('LogoutFilter,Before,MyBearer,BasicAuthenticationFilter');
  });

  const mistakes = {
    'Passing has no position of its own': (http) => http.addFilter(new Passing()),
    'Passing has no position in this chain': (http) => http.addFilterAfter(() => {}, Passing),
    'pass an instance': (http) => http.addFilterAfter(Passing, CsrfFilter),
    'Nothing can follow anyRequest()': (http) =>
      http.authorizeHttpRequests((rules) => loggedIn(rules).requestMatchers('/a').permitAll()),
    'does not say who is allowed': (http) => http.authorizeHttpRequests((rules) => rules.requestMatchers('/a')),
    'was given no rule': (http) => http.authorizeHttpRequests(defaults),
    'which this chain lacks': (http) => http.formLogin((login) => login.permitAll()),
    'returned a promise': (http) => http.authorizeHttpRequests(async (rules) => loggedIn(rules)),
    hasRoel: (http) =>
      http.authorizeHttpRequests((rules) =>
        rules.anyRequest().not().access(new WebExpressionAuthorizationManager("hasRoel('A')")),
      ),
  };
  for (const [message, configure] of Object.entries(mistakes)) {
    it(`stops start-up with "${message}"`, async () => expect(await refusal(configure)).to.include(message));
  }

  it('derives the failure and logout URLs from a login page, and opens exactly those', async () => {
    const { send } = await start((http) =>
      http
        .csrf(off)
        .authorizeHttpRequests(loggedIn)
        .formLogin((login) =>
          login.loginPage('/in').usernameParameter('u').passwordParameter('p').defaultSuccessUrl('/home', true).permitAll(),
        ),
    );
    expect((await send('POST /in', {}, form({ u: 'alice', p: 'no' }))).location).to.equal('/in?error');
    expect((await send('POST /in', {}, form({ u: 'alice', p: 'pw' }))).location).to.equal('/home');
    expect((await send('GET /logout')).location).to.equal('/in?logout');
    const statuses = await Promise.all(
      ['/in', '/in?error', '/in?other'].map(async (url) => (await send(`GET ${url}`, html)).status),
    );
    expect(statuses).to.eql([200, 200, 302]);
  });

  it('forwards after a login when told to', async () => {
    const { send } = await start((http) =>
      http.csrf(off).formLogin((login) => login.successForwardUrl('/yes').failureForwardUrl('/no')),
    );
    expect((await send('POST /login', {}, form({ username: 'alice', password: 'pw' }))).text).to.equal('/yes as alice');
    expect((await send('POST /login', {}, form({ username: 'alice', password: '' }))).text).to.match(/^\/no as/);
  });

  it('leaves the generated pages out once an entry point is named', async () => {
    const names = await filtersOf((http) =>
      http.formLogin(defaults).exceptionHandling((handling) => handling.authenticationEntryPoint(() => {})),
    );
    expect(names.filter((name) => name.startsWith('Default'))).to.eql([]);
  });

  it('sends a user who lacks the password factor to the login page', async () => {
    const { send } = await start((http) =>
      http
        .formLogin(defaults)
        .x509((x509) => x509.x509PrincipalExtractor((certificate) => certificate.name))
        .addFilterBefore((request, response, chain) => {
          request.setAttribute('jakarta.servlet.request.X509Certificate', [{ name: 'alice' }]);
          return chain.doFilter(request, response);
        }, X509AuthenticationFilter)
        .authorizeHttpRequests((rules) =>
          rules.requestMatchers('/card').hasAuthority('FACTOR_X509').anyRequest().hasAuthority('FACTOR_PASSWORD'),
        ),
    );
    const card = await send('GET /card');
    expect([card.text, card.cookie]).to.eql(['/card as alice', '']);
    expect((await send('GET /other', html)).location).to.match(/^\/login\?factor.type=password/);
  });

  it('sends a user whose factor is too old to log in again, and others who lack an authority to its entry point', async () => {
    const recent = AllRequiredFactorsAuthorizationManager.builder().requireFactor((factor) =>
      factor.passwordAuthority().validDuration(Duration.ofMillis(0)),
    );
    const { send } = await start((http) =>
      http
        .formLogin(defaults)
        .httpBasic(defaults)
        .exceptionHandling((handling) =>
          handling.defaultDeniedHandlerForMissingAuthority(new LoginUrlAuthenticationEntryPoint('/pay'), 'paid'),
        )
        .authorizeHttpRequests((rules) =>
          rules
            .requestMatchers('/recent')
            .access(recent.build())
            .requestMatchers('/both')
            .hasAllAuthorities('FACTOR_OTT', 'paid', 'FACTOR_X509')
            .requestMatchers('/paid')
            .hasAuthority('paid')
            .requestMatchers('/error')
            .permitAll(),
        ),
    );
    const headers = { ...html, ...basic('alice') };
    expect((await send('GET /recent', headers)).location).to.equal('/login?factor.type=password&factor.reason=expired');
    expect((await send('GET /paid', headers)).location).to.equal('/pay');
    expect((await send('GET /both', headers)).location).to.equal(
      '/pay?factor.type=ott&factor.type=x509&factor.reason=missing&factor.reason=missing',
    );
    expect((await send('GET /other', headers)).status).to.equal(403);
  });

  it("calls a login configurer subclass's hooks, once it is constructed", async () => {
    class PinLogin extends AbstractAuthenticationFilterConfigurer {
      #suffix = '/pin';
      constructor() {
        super(new UsernamePasswordAuthenticationFilter(), '/by');
      }
      createLoginProcessingUrlMatcher(url) {
        return this.getRequestMatcherBuilder().matcher(url + this.#suffix);
      }
    }
    const { send } = await start((http) =>
      http
        .csrf(off)
        .authorizeHttpRequests(loggedIn)
        .with(new PinLogin(), (login) => login.loginPage('/keypad')),
    );
    expect((await send('GET /x', html)).location).to.equal('/keypad');
    const { cookie } = await send('POST /by/pin', {}, form({ username: 'root', password: 'pw' }));
    expect((await send('GET /x', { cookie })).text).to.equal('/x as root');
  });

  it("runs the added logout handlers for the request's logout() too", async () => {
    const left = [];
    const { send } = await start((http) =>
      http
        .httpBasic(defaults)
        .logout((logout) => logout.addLogoutHandler(async (_request, _response, user) => void left.push(user.getName())))
        .addFilterAfter(
          (request, response, chain) => request.logout().then(() => chain.doFilter(request, response)),
          ExceptionTranslationFilter,
        ),
    );
    expect((await send('GET /x', basic('alice'))).text).to.equal('/x as nobody');
    expect(left).to.eql(['alice']);
  });

  it('shapes the anonymous user, and redirects password managers', async () => {
    const { send } = await start((http) =>
      http
        .anonymous((anonymous) => anonymous.principal('guest').authorities('ROLE_GUEST'))
        .passwordManagement((management) => management.changePasswordPage('/account'))
        .authorizeHttpRequests((rules) => rules.anyRequest().hasRole('GUEST')),
    );
    expect((await send('GET /x')).text).to.equal('/x as guest');
    expect((await send('GET /.well-known/change-password')).location).to.equal('/account');
  });

  it("uses a chain's own AuthenticationManager instead of the application's users", async () => {
    const root = UsernamePasswordAuthenticationToken.authenticated('chain', null, []);
    const { send } = await start((http) => http.httpBasic(defaults).authenticationManager(async () => root));
    expect((await send('GET /x', basic('anyone'))).text).to.equal('/x as chain');
  });

  it('follows a GrantedAuthorityDefaults bean, and publishes denials', async () => {
    const denied = [];
    @Configuration
    class Beans {
      @Bean
      prefix(): GrantedAuthorityDefaults {
        return new GrantedAuthorityDefaults('ROLE_AD');
      }
      @EventListener
      onDenied(event: AuthorizationDeniedEvent) {
        denied.push(event.getAuthentication()().getName());
      }
    }
    const { send } = await start(
      (http) =>
        http
          .httpBasic(defaults)
          .authorizeHttpRequests((rules) => rules.requestMatchers('/error').permitAll().anyRequest().hasRole('MIN')),
      Beans,
    );
    expect([(await send('GET /x', basic('root'))).status, (await send('GET /x', basic('alice'))).status]).to.eql([200, 403]);
    expect(denied).to.eql(['alice']);
  });

  it('makes rules with a factory bean, using the defaults for what it leaves out', async () => {
    @Configuration
    class Beans {
      @Bean
      factory(): AuthorizationManagerFactory {
        return { hasAnyRole: () => SingleResultAuthorizationManager.permitAll() };
      }
    }
    const { send } = await start(
      (http) => http.authorizeHttpRequests((rules) => loggedIn(rules.requestMatchers('/a').hasRole('X'))),
      Beans,
    );
    expect([(await send('GET /a')).status, (await send('GET /b')).status]).to.eql([200, 403]);
  });

  it('applies Customizer beans to the builder and to its parts', async () => {
    @Configuration
    class Beans {
      @Bean
      whole(): Customizer<HttpSecurity> {
        return Customizer.of(HttpSecurity, (http) => http.httpBasic(defaults));
      }
      @Bean
      noCsrf(): Customizer<CsrfConfigurer> {
        return Customizer.of(CsrfConfigurer, off);
      }
      @Bean
      rules(): Customizer<unknown> {
        return Customizer.of(AuthorizeHttpRequestsConfigurer.AuthorizationManagerRequestMatcherRegistry, loggedIn);
      }
    }
    expect(await filtersOf(() => {}, Beans))
      .to.include.members([BasicAuthenticationFilter.name, 'AuthorizationFilter'])
      .and.not.include('CsrfFilter');
  });

  it('refuses a Customizer bean that does not say what it adjusts', async () => {
    @Configuration
    class Beans {
      @Bean
      vague(): Customizer<HttpSecurity> {
        return Customizer.of(() => {});
      }
    }
    expect(await refusal(() => {}, Beans)).to.include('"vague" is a Customizer');
  });
});
