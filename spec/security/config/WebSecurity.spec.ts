import { expect } from 'chai';
import {
  AbstractHttpConfigurer,
  AbstractSecurityWebApplicationInitializer,
  AnyRequestMatcher,
  AuthorizationFilter,
  Bean,
  Configuration,
  CsrfFilter,
  Customizer,
  DefaultFilterChainValidator,
  DefaultSecurityFilterChain,
  DisposableBean,
  EnableWebSecurity,
  FilterChainProxy,
  HttpSecurity,
  HttpServlet,
  Implements,
  Order,
  RequestRejectedHandler,
  SecurityFilterChain,
  StrictHttpFirewall,
  UnreachableFilterChainException,
  WebInvocationPrivilegeEvaluator,
  WebSecurityCustomizer,
} from 'vernal';
import { captureLogs } from '../../support/captureLogs.js';
import { failureOf } from '../../support/failureOf.js';
import { applications, basic, chainOf, TwoUsers, WhoAmI } from '../../support/securedApplication.js';
import { serve } from '../../support/serve.js';

const messagesOf = async (action) => (await captureLogs(action)).map(({ message }) => message).join('\n');

describe('WebSecurity', () => {
  const start = applications();

  function twoChains(first, second) {
    @Configuration
    class Chains {
      @Bean
      @Order(2)
      late(http: HttpSecurity): SecurityFilterChain {
        return second(http).build();
      }
      @Bean
      @Order(1)
      early(http: HttpSecurity): SecurityFilterChain {
        return first(http).build();
      }
    }
    return Chains;
  }
  const api = (http) => http.securityMatcher('/api/**');

  for (const [why, first] of Object.entries({ 'takes every request': (http) => http, 'has the same matcher': api })) {
    it(`refuses a chain behind one that ${why}, naming both and the remedies`, async () => {
      let failure = await failureOf(start([twoChains(first, api)]));
      while (failure.cause) failure = failure.cause;
      expect(failure).to.be.instanceOf(UnreachableFilterChainException);
      for (const part of ['"late"', '"early"', why, 'securityMatcher', 'FilterRegistrationBean'])
        expect(failure.message).to.include(part);
      expect(failure.getUnreachableFilterChain().getBeanName()).to.equal('late');
    });
  }

  it('logs requests when debugging, and is still a FilterChainProxy', async () => {
    @Configuration
    @EnableWebSecurity({ debug: true })
    class Debugging {}
    const { context, send } = await start([Debugging, TwoUsers, WhoAmI]);
    expect(await messagesOf(() => send('GET /x', basic('alice')))).to.include('BasicAuthenticationFilter');
    expect(context.getBean(FilterChainProxy).getFilters('/')).to.have.length(16);
  });

  it('applies what is set on the FilterChainProxy bean when debugging', async () => {
    @Configuration
    @EnableWebSecurity({ debug: true })
    class Debugging {}
    const { context, send } = await start([Debugging, TwoUsers, WhoAmI]);
    const firewall = new StrictHttpFirewall();
    firewall.setAllowedHttpMethods(['POST']);
    const proxy = context.getBean(FilterChainProxy);
    proxy.setFirewall(firewall);
    proxy.setRequestRejectedHandler((_request, response) => response.setStatus(418));
    expect((await send('GET /x', basic('alice'))).status).to.equal(418);
  });

  it('takes a RequestRejectedHandler bean, an evaluator and a post-build action', async () => {
    const evaluator = { isAllowed: async () => false };
    let built = 0;
    @Configuration
    class Beans {
      @Bean
      rejected(): RequestRejectedHandler {
        return RequestRejectedHandler.of((_request, response) => response.setStatus(418));
      }
      @Bean
      customizer(): WebSecurityCustomizer {
        return WebSecurityCustomizer.of((web) => web.privilegeEvaluator(evaluator).postBuildAction(() => built++));
      }
    }
    const { context, send } = await start([Beans, TwoUsers]);
    expect((await send('GET /a;b')).status).to.equal(418);
    expect(context.getBean(WebInvocationPrivilegeEvaluator)).to.equal(evaluator);
    expect(built).to.equal(1);
  });

  it('gives what a configurer post-processes the life of a bean', async () => {
    const calls = [];
    @Implements(DisposableBean)
    class Managed {
      setApplicationContext = () => void calls.push('context');
      afterPropertiesSet = () => void calls.push('init');
      destroy = () => void calls.push('destroy');
    }
    class Adding extends AbstractHttpConfigurer {
      configure() {
        this.postProcess(new Managed());
      }
    }
    const { context } = await start([chainOf((http) => http.with(new Adding())), TwoUsers]);
    await context.close();
    expect(calls).to.eql(['context', 'init', 'destroy']);
  });
});

describe('DefaultFilterChainValidator', () => {
  const start = applications();
  async function warningsFor(configure) {
    const { context } = await start([chainOf(configure), TwoUsers]);
    return messagesOf(() => new DefaultFilterChainValidator().validate(context.getBean(FilterChainProxy)));
  }
  const guarded = (http) => http.authorizeHttpRequests((rules) => rules.anyRequest().authenticated());

  it('warns of a login page that needs a login, and only then', async () => {
    expect(await warningsFor((http) => guarded(http).formLogin((login) => login.loginPage('/in')))).to.include(
      '/in itself needs a login',
    );
    expect(await warningsFor((http) => guarded(http).formLogin((login) => login.loginPage('/in').permitAll()))).to.equal('');
    expect(await warningsFor((http) => guarded(http).formLogin(Customizer.withDefaults()))).to.equal('');
  });

  it('warns of a doubled filter', async () => {
    expect(await warningsFor((http) => guarded(http).addFilterAfter(new AuthorizationFilter(() => null), CsrfFilter))).to.include(
      'more than one AuthorizationFilter',
    );
  });

  it('refuses an unreachable chain', () => {
    const proxy = new FilterChainProxy([1, 2].map(() => new DefaultSecurityFilterChain(AnyRequestMatcher.INSTANCE)));
    expect(() => new DefaultFilterChainValidator().validate(proxy)).to.throw(UnreachableFilterChainException);
  });
});

describe('AbstractSecurityWebApplicationInitializer', () => {
  it('secures a container without Boot, with filters on either side', async () => {
    @Configuration
    @EnableWebSecurity
    class Security {}
    class Stamp {
      doFilter(request, response, chain) {
        response.setHeader(`X-${this.constructor.name}`, String(request.getRemoteUser()));
        return chain.doFilter(request, response);
      }
    }
    class Initializer extends AbstractSecurityWebApplicationInitializer {
      constructor() {
        super(Security, TwoUsers);
      }
      beforeSpringSecurityFilterChain(context) {
        this.insertFilters(context, new (class Before extends Stamp {})());
      }
      afterSpringSecurityFilterChain(context) {
        this.appendFilters(context, new (class After extends Stamp {})());
      }
    }
    class Page extends HttpServlet {
      doGet(_request, response) {
        response.getWriter().write('page');
      }
    }
    const app = await serve((context, container) => {
      context.addServlet('page', new Page()).addMapping('/');
      container.addInitializer(new Initializer());
    });
    try {
      expect((await app.send('GET /x', { headers: { accept: '*/*' } })).status).to.equal(401);
      const { text, headers } = await app.send('GET /x', { headers: basic('alice') });
      expect([text, headers['x-before'], headers['x-after']]).to.eql(['page', 'null', 'alice']);
    } finally {
      await app.stop();
    }
  });
});
