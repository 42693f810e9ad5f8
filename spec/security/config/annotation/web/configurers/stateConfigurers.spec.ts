import { expect } from 'chai';
import {
  AbstractSessionEvent,
  ApplicationListener,
  Bean,
  Configuration,
  CrossOrigin,
  Customizer,
  GetMapping,
  type HttpSecurity,
  HttpSessionCreatedEvent,
  HttpSessionDestroyedEvent,
  HttpSessionEventPublisher,
  HttpSessionIdChangedEvent,
  NullRememberMeServices,
  RestController,
  TokenBasedRememberMeServices,
} from 'vernal';
import { captureLogs } from '../../../../../support/captureLogs.js';
import { failureOf } from '../../../../../support/failureOf.js';
import { TwoUsers, WhoAmI, applications, basic, chainOf } from '../../../../../support/securedApplication.js';

describe('the configurers of state and protection', () => {
  const start = applications();
  const run = (configure: (http: HttpSecurity) => unknown, ...components) =>
    start([WhoAmI, TwoUsers, chainOf(configure), ...components]);
  const withLogin = (http: HttpSecurity) => http.csrf((csrf) => csrf.disable()).formLogin(Customizer.withDefaults());
  const logIn = (send, more = {}) => send('POST /login', {}, new URLSearchParams({ username: 'alice', password: 'pw', ...more }));

  const mistakes: Record<string, (http: HttpSecurity) => unknown> = {
    'no header left': (http) => http.headers((headers) => headers.defaultsDisabled()),
    'not both': (http) => http.cors((cors) => cors.configurationSource(() => null).preFlightRequestHandler(() => {})),
    'needed by invalidSessionUrl': (http) =>
      http.sessionManagement((sessions) => sessions.requireExplicitAuthenticationStrategy(true).invalidSessionUrl('/')),
    'Set the name on them': (http) =>
      http.rememberMe((remember) => remember.rememberMeServices(new NullRememberMeServices()).rememberMeCookieName('x')),
  };
  for (const [words, configure] of Object.entries(mistakes)) {
    it(`stop start-up with "${words}"`, async () => {
      await captureLogs(async () => expect((await failureOf(run(configure))).message).to.include(words));
    });
  }

  describe('HeadersConfigurer', () => {
    it('turns a disabled header on again with its defaults', async () => {
      const { send } = await run((http) =>
        http.headers((headers) =>
          headers
            .frameOptions((frames) => frames.sameOrigin())
            .defaultsDisabled()
            .frameOptions(Customizer.withDefaults()),
        ),
      );
      const { headers } = await send('GET /');
      expect([headers.get('x-frame-options'), headers.get('pragma')]).to.eql(['DENY', null]);
    });
  });

  describe('CorsConfigurer', () => {
    const preflight = { origin: 'https://shop.example', 'access-control-request-method': 'GET' };
    const guarded = (http: HttpSecurity) => http.authorizeHttpRequests((requests) => requests.anyRequest().authenticated());

    it('gives preflights alone to a PreFlightRequestHandler', async () => {
      const { send } = await run((http) =>
        guarded(http).cors((cors) => cors.preFlightRequestHandler((_request, response) => response.setStatus(204))),
      );
      expect([(await send('OPTIONS /', preflight)).status, (await send('GET /', preflight)).status]).to.eql([204, 403]);
    });

    it("falls back on MVC's rules", async () => {
      @RestController
      class Shared {
        @CrossOrigin('https://shop.example')
        @GetMapping('/shared')
        page(): string {
          return 'shared';
        }
      }
      const { send } = await run((http) => guarded(http).cors(Customizer.withDefaults()), Shared);
      expect((await send('OPTIONS /shared', preflight)).headers.get('access-control-allow-origin')).to.equal(
        'https://shop.example',
      );
    });
  });

  describe('SessionManagementConfigurer', () => {
    const onlyOne = (http: HttpSecurity) =>
      withLogin(http)
        .httpBasic(Customizer.withDefaults())
        .sessionManagement((sessions) =>
          sessions.sessionAuthenticationErrorUrl('/busy').maximumSessions(1).maxSessionsPreventsLogin(true),
        );

    @Configuration
    class SessionEvents {
      @Bean
      httpSessionEventPublisher(): HttpSessionEventPublisher {
        return new HttpSessionEventPublisher();
      }
    }

    it('frees a place in its own registry when a session ends', async () => {
      const { send } = await run(onlyOne, SessionEvents);
      const { cookie } = await logIn(send);
      expect((await logIn(send)).location).to.equal('/login?error');
      expect((await send('GET /', basic('alice'))).location).to.equal('/busy');
      await send('POST /logout', { cookie });
      expect((await logIn(send)).location).to.equal('/');
    });

    it('warns of a limit with no HttpSessionEventPublisher', async () => {
      const logs = await captureLogs(() => run(onlyOne), 'warn');
      expect(logs.map((record) => record.message).join()).to.include('no HttpSessionEventPublisher bean');
    });

    it('publishes the life of a session, with the user of one that ends', async () => {
      const { context, send } = await run(withLogin, SessionEvents);
      const events: AbstractSessionEvent[] = [];
      context.addApplicationListener(ApplicationListener.of((event) => events.push(event), AbstractSessionEvent));
      const { cookie } = await send(
        'POST /login',
        { cookie: (await logIn(send)).cookie },
        new URLSearchParams('username=root&password=pw'),
      );
      await send('POST /logout', { cookie });
      expect(events.map((event) => event.constructor)).to.eql([
        HttpSessionCreatedEvent,
        HttpSessionIdChangedEvent,
        HttpSessionDestroyedEvent,
      ]);
      expect((events[2] as HttpSessionDestroyedEvent).getSecurityContexts()).to.have.length(1);
      expect(`JSESSIONID=${(events[1] as HttpSessionIdChangedEvent).getNewSessionId()}`).to.equal(cookie);
    });
  });

  describe('RememberMeConfigurer', () => {
    it('takes the key from services of your own, cancels their cookie at logout, and adds the checkbox', async () => {
      const services = new TokenBasedRememberMeServices('own', new TwoUsers().users());
      services.setCookieCustomizer((cookie) => cookie.setAttribute('SameSite', 'Lax'));
      const { send } = await run((http) => withLogin(http).rememberMe((remember) => remember.rememberMeServices(services)));
      expect((await send('GET /login')).text).to.match(/<input[^>]*name=.remember-me/);
      const issued = (await logIn(send, { 'remember-me': 'on' })).headers
        .getSetCookie()
        .find((each) => each.startsWith('remember-me'));
      expect(issued).to.include('SameSite=Lax');
      const cookie = issued.split(';')[0];
      expect((await send('GET /', { cookie })).text).to.equal('/ as alice');
      expect((await send('POST /logout', { cookie })).cookie).to.equal('remember-me=');
    });
  });
});
