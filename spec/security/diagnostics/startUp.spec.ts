import { expect } from 'chai';
import fc from 'fast-check';
import sinon from 'sinon';
import {
  AntPathRequestMatcher,
  AuthorizationDecision,
  AuthorizationFilter,
  Bean,
  Configuration,
  DelegatingFilterProxyRegistrationBean,
  DispatcherType,
  Filter,
  FilterRegistrationBean,
  HttpMethod,
  HttpSecurity,
  OncePerRequestFilter,
  Order,
  PathPattern,
  PathPatternRequestMatcher,
  SecurityFilterChain,
} from 'vernal';
import { CoverIndex } from '../../../src/security/diagnostics/internal/CoverIndex.js';
import { covers, mayOverlap, reachesOf } from '../../../src/security/diagnostics/internal/reach.js';
import { captureLogs } from '../../support/captureLogs.js';
import { applications, chainOf, TwoUsers } from '../../support/securedApplication.js';

const defaults = () => {};
const reach = (pattern) => reachesOf(PathPatternRequestMatcher.pathPattern(pattern))[0];

describe('At start-up', () => {
  const start = applications();
  const logsOf = (components, ...args) =>
    captureLogs(() => start([TwoUsers, ...components], { args: ['--server.port=-1', ...args] }));
  const warningsOf = async (...components) =>
    (await logsOf(components)).filter(({ level }) => level === 'warn').map(({ message }) => message);
  const ruled = (configure) =>
    chainOf((http) =>
      http.authorizeHttpRequests((rules) => configure(rules.dispatcherTypeMatchers(DispatcherType.ERROR).permitAll())),
    );

  function chainsFor(...matchers: unknown[][]) {
    class Chains {}
    matchers.forEach((patterns, index) => {
      const name = `c${index + 1}`;
      Chains.prototype[name] = (http) => http.securityMatcher(...patterns).build();
      const descriptor = Object.getOwnPropertyDescriptor(Chains.prototype, name);
      Bean({ type: SecurityFilterChain, parameters: [HttpSecurity] })(Chains.prototype, name, descriptor);
      Order(index)(Chains.prototype, name, descriptor);
    });
    Configuration(Chains);
    return Chains;
  }

  it("the table shows each chain's bean, matcher, filters and rules, unless start-up information is off", async () => {
    const chain = ruled((rules) => rules.requestMatchers(HttpMethod.GET, '/a/**').hasRole('A').anyRequest().authenticated());
    const tableIn = (logs) => logs.find(({ logger }) => logger.endsWith('.StartUp'))?.message;
    expect(tableIn(await logsOf([chain]))).to.match(
      /\n1\. chain: any request\n +filters +DisableEncodeUrl, .*Authorization\n +rules +1 .*\n +2 GET \/a\/\*\* +hasAuthority\('ROLE_A'\)\n/s,
    );
    expect(tableIn(await logsOf([chain], '--spring.main.log-startup-info=false'))).to.equal(undefined);
  });

  it('a chain that any earlier one covers is named, wholly or in part', async () => {
    const warnings = await warningsOf(chainsFor(['/a/**'], ['/b'], ['/a/x', '/c'], ['/**'], ['/d'], ['/e/**']));
    expect(warnings.map((each) => each.split('. ')[0])).to.eql([
      'Chain 3 "c3" misses some of its requests: /a/x goes to chain 1 "c1" (/a/**)',
      'Chain 5 "c5" never runs: /d goes to chain 4 "c4" (/**)',
      'Chain 6 "c6" never runs: /e/** goes to chain 4 "c4" (/**)',
    ]);
  });

  it('simple Ant patterns are compared too', async () => {
    const chains = ['/a/**', '/a/b/**', '/ab'].map((pattern) => [new AntPathRequestMatcher(pattern)]);
    expect((await warningsOf(chainsFor(...chains))).map((each) => each.split(':')[0])).to.eql(['Chain 2 "c2" never runs']);
  });

  it('a covered rule is named, but not one that repeats, differs by method, or is a closing denyAll', async () => {
    const warnings = await warningsOf(
      ruled((rules) => {
        rules.requestMatchers('/a/{id}/**', '/a/1/same').hasRole('A');
        rules.requestMatchers(HttpMethod.GET, '/b/*').permitAll();
        rules.requestMatchers('/b/1').hasRole('B');
        rules.requestMatchers('/a/1/again').hasRole('A');
        rules.requestMatchers(HttpMethod.POST, '/a/{key}/x').permitAll();
        rules.requestMatchers('/**').authenticated();
        rules.anyRequest().denyAll();
      }),
    );
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(/rule 7 \(POST \/a\/\{key\}\/x -> permitAll\) never decides: rule 2 \(\/a\/\{id\}\/\*\* /);
    expect(
      await warningsOf(ruled((rules) => rules.requestMatchers('/**').permitAll().anyRequest().authenticated())),
    ).to.have.length(1);
  });

  describe('a filter bean that is also in a chain', () => {
    class Plain extends Filter {
      doFilter(request, response, chain) {
        return chain.doFilter(request, response);
      }
    }
    class Once extends OncePerRequestFilter {
      protected doFilterInternal(request, response, chain) {
        return chain.doFilter(request, response);
      }
    }

    function warningsFor(filter, pattern, register = null) {
      @Configuration
      class Beans {
        @Bean
        audit(): Filter {
          return filter;
        }

        @Bean({ type: FilterRegistrationBean })
        registration() {
          if (!register) return null;
          const registration = new FilterRegistrationBean(filter);
          register(registration);
          return registration;
        }
      }
      return warningsOf(
        Beans,
        chainOf((http) => http.securityMatcher(pattern).addFilterBefore(filter, AuthorizationFilter)),
      );
    }

    it('is named with both places', async () => {
      expect((await warningsFor(new Plain(), '/api/**')).join()).to.match(
        /^Plain is in chain 1 "chain".* as "audit", so it runs twice/,
      );
      expect(await warningsFor(new Plain(), '/api/**', (it) => it.addUrlPatterns('/api/x/*'))).to.have.length(1);
      expect((await warningsFor(new Once(), '/api/**')).join()).to.include('outside that chain');
      expect((await warningsFor(new Once(), '/**', (it) => it.setOrder(-1000))).join()).to.include('before security');
    });

    it('is not, where it runs once', async () => {
      expect(await warningsFor(new Plain(), '/api/**', (it) => it.setEnabled(false))).to.eql([]);
      expect(await warningsFor(new Plain(), '/api/**', (it) => it.addUrlPatterns('/other/*'))).to.eql([]);
      expect(await warningsFor(new Once(), '/**')).to.eql([]);
    });

    it('is named with the init-param that its proxy ignores', async () => {
      @Configuration
      class Proxied {
        @Bean
        audit(): Filter {
          return new Plain();
        }

        @Bean
        proxy(): DelegatingFilterProxyRegistrationBean {
          const registration = new DelegatingFilterProxyRegistrationBean('audit');
          registration.addInitParameter('colour', 'red');
          return registration;
        }
      }
      expect((await warningsOf(Proxied)).join()).to.match(/init-params colour never reach.*targetFilterLifecycle/);
    });
  });

  it('a login page that needs a login is named, and only then', async () => {
    const login = (configure) =>
      chainOf((http) =>
        http
          .authorizeHttpRequests((rules) => rules.anyRequest().authenticated())
          .httpBasic(defaults)
          .formLogin(configure),
      );
    expect((await warningsOf(login((form) => form.loginPage('/in')))).join()).to.match(
      /^The login page \/in itself needs a login.*rule 1/,
    );
    expect(await warningsOf(login((form) => form.loginPage('/in').permitAll()))).to.eql([]);
    expect(await warningsOf(login(defaults))).to.eql([]);
  });

  it('an error page that needs a login is named where some page is public', async () => {
    const open = (...paths) =>
      chainOf((http) =>
        http.authorizeHttpRequests((rules) =>
          rules
            .requestMatchers(...paths)
            .permitAll()
            .anyRequest()
            .authenticated(),
        ),
      );
    expect((await warningsOf(open('/'))).join()).to.match(/^The error page \/error needs a login.*rule 2/);
    expect(await warningsOf(open('/', '/error'))).to.eql([]);
    expect(await warningsOf()).to.eql([]);
  });

  it("none of the application's matchers or managers is called", async () => {
    const matcher = sinon.fake.returns(false);
    const manager = sinon.fake.returns(new AuthorizationDecision(false));
    for (const last of [(rules) => rules.requestMatchers(matcher).denyAll(), (rules) => rules.anyRequest().access(manager)]) {
      const chain = chainOf((http) =>
        http
          .authorizeHttpRequests((rules) => last(rules.requestMatchers('/').permitAll()))
          .formLogin((form) => form.loginPage('/in')),
      );
      expect(await warningsOf(chain)).to.eql([]);
    }
    expect([matcher.callCount, manager.callCount]).to.eql([0, 0]);
  });
});

describe('Comparing patterns', () => {
  const segments = fc.array(fc.constantFrom('a', 'b', '', '*', '{v}', '{v:a+}', 'a*', '*.x', '?'), { maxLength: 3 });
  const pattern = fc.tuple(segments, fc.constantFrom('', 'trailing', 'leading')).map(([parts, rest]) => {
    const named = parts.map((part, index) => part.replace('{v', `{v${index}`));
    return `/${[...(rest === 'leading' ? ['**'] : []), ...named, ...(rest === 'trailing' ? ['**'] : [])].join('/')}`;
  });
  const words = ['', 'a', 'b', 'aa', 'a.x'];
  const longer = (paths) => paths.flatMap((path) => words.map((word) => `${path}/${word}`));
  const paths = [longer(['']), longer(longer([''])), longer(longer(longer([''])))].flat().filter((path) => !path.includes('//'));
  const matching = (each) => paths.filter((path) => (each.paths.pattern as PathPattern).matches(path));

  it('never claims a cover, or no overlap, that a path refutes; and the index finds what all pairs would', () => {
    fc.assert(
      fc.property(fc.array(pattern, { minLength: 2, maxLength: 6 }), (texts) => {
        const [narrow, ...earlier] = texts.map(reach);
        const index = new CoverIndex();
        const own = matching(narrow);
        earlier.forEach((wide, position) => {
          index.add(wide, position);
          const shared = matching(wide).filter((path) => own.includes(path));
          if (covers(wide, narrow)) expect(shared).to.eql(own);
          if (!mayOverlap(wide, narrow)) expect(shared).to.eql([]);
        });
        expect(index.firstCovering(narrow)?.owner ?? -1).to.equal(earlier.findIndex((wide) => covers(wide, narrow)));
      }),
      { numRuns: 300 },
    );
  });

  it('looks at each of 1,000 rules a few times, not once for every other', () => {
    let looks = 0;
    const index = new CoverIndex();
    for (let number = 0; number < 1000; number++) {
      const plain = reach(
        [`/api/r${number}/**`, `/{tenant}/r${number}`, `/**/r${number}.css`, `/files/*.e${number}`][number % 4],
      );
      const counted = new Proxy(plain, { get: (target, name) => (looks++, target[name]) });
      expect(index.firstCovering(counted)).to.equal(undefined);
      index.add(counted, number);
    }
    expect(looks).to.be.below(20_000);
    expect(index.firstCovering(reach('/api/r996/x')).owner).to.equal(996);
  });
});
