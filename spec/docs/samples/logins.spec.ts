import { expect } from 'chai';
import {
  AbstractAuthenticationFailureEvent,
  AbstractAuthenticationProcessingFilter,
  AccountStatusUserDetailsChecker,
  Argon2PasswordEncoder,
  Authentication,
  AuthenticationManager,
  AuthorityUtils,
  AuthorizationFilter,
  AuthorizationManagerFactories,
  BadCredentialsException,
  BCryptPasswordEncoder,
  Bean,
  ChangeSessionIdAuthenticationStrategy,
  Component,
  Configuration,
  Customizer,
  DaoAuthenticationProvider,
  DelegatingPasswordEncoder,
  EnableMultiFactorAuthentication,
  EventListener,
  GetMapping,
  HttpMethod,
  HttpSecurity,
  HttpServletRequest,
  HttpServletResponse,
  HttpSessionEventPublisher,
  HttpSessionSecurityContextRepository,
  InMemoryOneTimeTokenService,
  InMemoryUserDetailsManager,
  LogoutFilter,
  OneTimeTokenAuthenticationProvider,
  OneTimeTokenGenerationSuccessHandler,
  PasswordEncoderFactories,
  PathPatternRequestMatcher,
  ProviderManager,
  RedirectOneTimeTokenGenerationSuccessHandler,
  RestController,
  SavedRequestAwareAuthenticationSuccessHandler,
  SecurityContextHolder,
  SecurityContextLogoutHandler,
  SecurityFilterChain,
  SessionSerializer,
  SwitchUserFilter,
  TestingAuthenticationToken,
  User,
  UsernamePasswordAuthenticationFilter,
  UsernamePasswordAuthenticationToken,
} from 'vernal';
import {
  authenticated,
  content,
  csrf,
  formLogin,
  get,
  type MvcResult,
  post,
  redirectedUrl,
  status,
  unauthenticated,
  user,
} from 'vernal/test';
import { chainOf, TwoUsers } from '../../support/securedApplication.js';
import { useSamples } from './support.js';

describe("The manual's sample of", () => {
  const { site } = useSamples();
  const users = new TwoUsers().users();
  const logInAs = (name: string) => formLogin().user(name).password('pw');
  const inSessionOf = (result: MvcResult, request = get('/')) => request.session(result.getRequest().getSession());
  const currentName = () => Promise.resolve().then(() => SecurityContextHolder.getContext().getAuthentication()?.getName());

  it('runAs names the user of a job', async () => {
    const reports = { send: currentName };
    const robot = UsernamePasswordAuthenticationToken.authenticated(
      'robot',
      null,
      AuthorityUtils.createAuthorityList('ROLE_JOB'),
    );
    const result = await SecurityContextHolder.runAs(robot, () => reports.send());
    expect(result).to.equal('robot');
  });

  it('a listener counts failed logins', async () => {
    @Component
    class FailedLogins {
      count = 0;

      @EventListener
      on(_event: AbstractAuthenticationFailureEvent): void {
        this.count++;
      }
    }
    const { mvc, context } = await site(FailedLogins);
    for (const name of ['alice', 'nobody']) await mvc.perform(logInAs(name));
    expect(context.getBean(FailedLogins).count).to.equal(1);
  });

  it('encoders hashes a password, and reads one with no id', async () => {
    const encoder = PasswordEncoderFactories.createDelegatingPasswordEncoder();
    const stored = await encoder.encode('secret'); // {bcrypt}$2a$10$…
    const right = await encoder.matches('secret', stored);
    const migrating = new DelegatingPasswordEncoder('argon2@SpringSecurity_v5_8', {
      'argon2@SpringSecurity_v5_8': Argon2PasswordEncoder.defaultsForSpringSecurity_v5_8(),
      bcrypt: new BCryptPasswordEncoder(),
    });
    migrating.setDefaultPasswordEncoderForMatches(new BCryptPasswordEncoder());
    const bare = stored!.slice('{bcrypt}'.length);
    expect(stored).to.match(/^\{bcrypt\}\$2a\$10\$/);
    expect([right, await migrating.matches('secret', bare), migrating.upgradeEncoding(bare)]).to.eql([true, true, true]);
  });

  it('a login filter keeps its login in a session', async () => {
    class PinLoginFilter extends AbstractAuthenticationProcessingFilter {
      constructor(manager: AuthenticationManager) {
        super(PathPatternRequestMatcher.pathPattern(HttpMethod.POST, '/till/login'), manager);
        this.setSecurityContextRepository(new HttpSessionSecurityContextRepository());
        this.setSessionAuthenticationStrategy(new ChangeSessionIdAuthenticationStrategy());
        this.setAuthenticationSuccessHandler((_request, response) => response.setStatus(204));
      }

      override async attemptAuthentication(request: HttpServletRequest): Promise<Authentication> {
        const [clerk, pin] = [request.getParameter('clerk'), request.getParameter('pin')];
        if (clerk === null || pin === null) throw new BadCredentialsException('Send a clerk and a pin');
        return await this.getAuthenticationManager().authenticate(
          UsernamePasswordAuthenticationToken.unauthenticated(clerk, pin),
        );
      }
    }
    const filter = new PinLoginFilter(new ProviderManager(new DaoAuthenticationProvider(users)));
    const { mvc } = await site(chainOf((http) => http.addFilterAt(filter, UsernamePasswordAuthenticationFilter)));
    const logIn = () => post('/till/login').with(csrf()).param('clerk', 'alice');
    await mvc.perform(logIn()).andExpect(status().isUnauthorized());
    const login = await mvc.perform(logIn().param('pin', 'pw')).andExpect(status().isNoContent());
    await mvc.perform(inSessionOf(login)).andExpect(content().string('/ as alice'));
  });

  it('a success handler goes by role, and stays on the site', async () => {
    class ByRole extends SavedRequestAwareAuthenticationSuccessHandler {
      constructor() {
        super();
        this.setTargetUrlParameter('next');
        this.setAllowExternalTargets(false);
      }

      protected override determineTargetUrl(request: HttpServletRequest, response: HttpServletResponse, user: Authentication) {
        const admin = user.getAuthorities().some((granted) => granted.getAuthority() === 'ROLE_ADMIN');
        return admin ? '/admin' : super.determineTargetUrl(request, response, user);
      }
    }
    const { mvc } = await site(chainOf((http) => http.formLogin((form) => form.successHandler(new ByRole()))));
    const logIn = (name: string, next: string) =>
      mvc.perform(post('/login').with(csrf()).param('username', name).param('password', 'pw').param('next', next));
    await logIn('root', '/orders').andExpect(redirectedUrl('/admin'));
    await logIn('alice', '/orders').andExpect(redirectedUrl('/orders'));
    await logIn('alice', 'https://other.example/').andExpect(redirectedUrl('/'));
  });

  it('a LogoutFilter logs out by a header', async () => {
    class HeaderLogoutFilter extends LogoutFilter {
      constructor() {
        super('/goodbye', new SecurityContextLogoutHandler());
      }

      protected override requiresLogout(request: HttpServletRequest, response: HttpServletResponse) {
        return request.getHeader('X-Sign-Out') !== null || super.requiresLogout(request, response);
      }
    }
    const { mvc } = await site(chainOf((http) => http.addFilter(new HeaderLogoutFilter())));
    await mvc
      .perform(get('/').with(user('alice')).header('X-Sign-Out', '1'))
      .andExpect(redirectedUrl('/goodbye'))
      .andExpect(unauthenticated());
  });

  it('saving a login makes it last', async () => {
    async function logIn(authentication: Authentication, request: HttpServletRequest, response: HttpServletResponse) {
      await new ChangeSessionIdAuthenticationStrategy().onAuthentication(authentication, request, response);
      const context = SecurityContextHolder.createEmptyContext();
      context.setAuthentication(authentication);
      SecurityContextHolder.setContext(context);
      await new HttpSessionSecurityContextRepository().saveContext(context, request, response);
    }
    @RestController
    class Door {
      @GetMapping('/door')
      enter(request: HttpServletRequest, response: HttpServletResponse) {
        return logIn(new TestingAuthenticationToken('ann', null, 'ROLE_USER'), request, response);
      }
    }
    const { mvc } = await site(
      Door,
      chainOf(() => undefined),
    );
    await mvc.perform(inSessionOf(await mvc.perform(get('/door')))).andExpect(content().string('/ as ann'));
  });

  it('a session limit ends the older login', async () => {
    @Configuration
    class OneSession {
      @Bean
      chain(http: HttpSecurity): SecurityFilterChain {
        return http
          .formLogin(Customizer.withDefaults())
          .sessionManagement((sessions) => sessions.maximumSessions(1).expiredUrl('/login?expired'))
          .build();
      }

      @Bean
      httpSessionEventPublisher(): HttpSessionEventPublisher {
        return new HttpSessionEventPublisher();
      }
    }
    const { mvc } = await site(OneSession);
    const [first, second] = [await mvc.perform(logInAs('alice')), await mvc.perform(logInAs('alice'))];
    await mvc.perform(inSessionOf(first)).andExpect(redirectedUrl('/login?expired'));
    await mvc.perform(inSessionOf(second)).andExpect(content().string('/ as alice'));
  });

  it('switching user is for administrators', async () => {
    const chain = chainOf((http) => {
      const switching = new SwitchUserFilter();
      switching.setUserDetailsService(users);
      switching.setTargetUrl('/');
      http
        .authorizeHttpRequests((rules) =>
          rules.requestMatchers('/login/impersonate').hasRole('ADMIN').anyRequest().authenticated(),
        )
        .addFilterAfter(switching, AuthorizationFilter);
    });
    const { mvc } = await site(chain);
    const switchAs = (role: string) =>
      mvc.perform(post('/login/impersonate').param('username', 'alice').with(user('ann').roles(role)).with(csrf()));
    await switchAs('USER').andExpect(status().isForbidden());
    const switched = await switchAs('ADMIN').andExpect(redirectedUrl('/'));
    await mvc.perform(inSessionOf(switched)).andExpect(content().string('/ as alice'));
  });

  it('registered classes brings both back from a store', () => {
    class Customer extends User {
      constructor(
        username: string,
        password: string,
        readonly tier: string,
      ) {
        super(username, password, AuthorityUtils.createAuthorityList('ROLE_USER'));
      }
    }

    @Configuration
    class SessionConfig {
      @Bean
      sessionSerializer(): SessionSerializer {
        return new SessionSerializer()
          .register(Customer)
          .register(Money, { write: (money) => money.getCents(), read: (cents) => new Money(cents) }); // has #private fields
      }
    }
    const serializer = new SessionConfig().sessionSerializer();
    const stored = serializer.serialize('basket', [new Customer('ann', 'pw', 'gold'), new Money(250)]);
    const [customer, money] = serializer.deserialize('basket', stored) as [Customer, Money];
    expect([customer.getUsername(), customer.tier, money.getCents()]).to.eql(['ann', 'gold', 250]);
  });

  describe('one-time tokens', () => {
    let link: URL;
    const sendMail = (_name: string, text: string) => Promise.resolve((link = new URL(text)));
    const ask = (name: string) => post('/ott/generate').param('username', name).with(csrf());
    const redeem = () => post(link.pathname).param('token', link.searchParams.get('token')!).with(csrf());

    @Configuration
    class Mail {
      @Bean
      magicLinks(): OneTimeTokenGenerationSuccessHandler {
        const redirect = new RedirectOneTimeTokenGenerationSuccessHandler('/ott/sent');
        return OneTimeTokenGenerationSuccessHandler.of(async (request, response, token) => {
          await sendMail(token.getUsername(), `https://shop.example/login/ott?token=${token.getTokenValue()}`);
          await redirect.handle(request, response, token);
        });
      }
    }
    const bothLogins = (http: HttpSecurity) =>
      http.formLogin(Customizer.withDefaults()).oneTimeTokenLogin(Customizer.withDefaults());

    it('refuses a locked account', async () => {
      const tokens = new InMemoryOneTimeTokenService();
      const users = new InMemoryUserDetailsManager(
        ...['ann', 'locked'].map((name) =>
          User.withUsername(name)
            .password('{noop}pw')
            .roles('USER')
            .accountLocked(name === 'locked')
            .build(),
        ),
      );
      const chain = chainOf((http) => {
        const provider = new OneTimeTokenAuthenticationProvider(tokens, users);
        provider.setUserDetailsChecker(new AccountStatusUserDetailsChecker());
        http.oneTimeTokenLogin((ott) => ott.tokenService(tokens).authenticationProvider(provider));
      });
      const { mvc } = await site(Mail, chain);
      await mvc.perform(ask('ann')).andExpect(redirectedUrl('/ott/sent'));
      await mvc.perform(redeem()).andExpect(authenticated().withUsername('ann'));
      await mvc.perform(ask('locked'));
      await mvc.perform(redeem()).andExpect(redirectedUrl('/login?error'));
    });

    it('demands a second factor everywhere', async () => {
      @Configuration
      @EnableMultiFactorAuthentication({ authorities: ['FACTOR_PASSWORD', 'FACTOR_OTT'] })
      class Factors {}
      const { mvc } = await site(
        Mail,
        Factors,
        chainOf((http) => bothLogins(http).authorizeHttpRequests((rules) => rules.anyRequest().authenticated())),
      );
      const login = await mvc.perform(logInAs('alice'));
      await mvc.perform(inSessionOf(login)).andExpect(redirectedUrl('/login?factor.type=ott&factor.reason=missing'));
      await mvc.perform(ask('alice'));
      await mvc.perform(inSessionOf(await mvc.perform(inSessionOf(login, redeem())))).andExpect(content().string('/ as alice'));
    });

    it('demands it in one place', async () => {
      @Configuration
      @EnableMultiFactorAuthentication({ authorities: [] })
      class Factors {}
      const chain = chainOf((http) =>
        bothLogins(http).authorizeHttpRequests((rules) => {
          const both = AuthorizationManagerFactories.multiFactor().requireFactors('FACTOR_PASSWORD', 'FACTOR_OTT').build();
          rules.requestMatchers('/admin').access(both.hasRole('ADMIN'));
          rules.anyRequest().authenticated();
        }),
      );
      const { mvc } = await site(Mail, Factors, chain);
      const login = await mvc.perform(logInAs('root'));
      await mvc.perform(inSessionOf(login)).andExpect(status().isOk());
      await mvc
        .perform(inSessionOf(login, get('/admin')))
        .andExpect(redirectedUrl('/login?factor.type=ott&factor.reason=missing'));
    });
  });
});

class Money {
  readonly #cents: number;

  constructor(cents: number) {
    this.#cents = cents;
  }

  getCents(): number {
    return this.#cents;
  }
}
