import { spawnSync } from 'node:child_process';
import { setImmediate as tick } from 'node:timers/promises';
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { expect } from 'chai';
import {
  AuthorizationDecision,
  AuthorizationDeniedException,
  AuthorizationFilter,
  Customizer,
  FilterChainProxy,
  GetMapping,
  ListeningSecurityContextHolderStrategy,
  ObservationAuthorizationManager,
  ObservationMarkingRequestRejectedHandler,
  ObservationRegistry,
  ObservationSecurityContextChangedListener,
  RequestMatcherDelegatingAuthorizationManager,
  RequestRejectedException,
  RestController,
  SecurityContextHolder,
  SecurityContextImpl,
  SecurityObservationSettings,
  TestingAuthenticationToken,
  AccessDeniedException,
  Configuration,
  EnableMethodSecurity,
  PreAuthorize,
} from 'vernal';
import { captureLogs } from '../../support/captureLogs.js';
import { FROM_SOURCE } from '../../support/processes.js';
import { TwoUsers, WhoAmI, applications, basic, chainOf } from '../../support/securedApplication.js';
import { beanOf } from '../saml2/site.js';

@RestController
class Slow {
  @GetMapping('/slow')
  async slow(): Promise<string> {
    await tick();
    return `slow as ${SecurityContextHolder.getContext().getAuthentication()!.getName()}`;
  }

  @GetMapping('/denied')
  async denied(): Promise<string> {
    await tick();
    throw new AccessDeniedException('Not today');
  }
}

describe('observation', () => {
  const start = applications();
  const exporter = new InMemorySpanExporter();
  const registry = ObservationRegistry.create(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }));
  const observed = beanOf(ObservationRegistry, () => registry);
  const spans = () => exporter.getFinishedSpans();
  const named = (name: string) => spans().find((span) => span.name === name)!;
  const parentOf = (span) => spans().find((each) => each.spanContext().spanId === span.parentSpanContext?.spanId)?.name ?? null;
  const eventsOf = (name: string) => named(name).events.map((event) => event.name);

  async function site(components, more: (http) => unknown = () => undefined) {
    const chain = chainOf((http) =>
      more(
        http
          .authorizeHttpRequests((rules) => rules.requestMatchers('/admin').hasRole('ADMIN').anyRequest().authenticated())
          .httpBasic(Customizer.withDefaults())
          .securityMatcher('/*'),
      ),
    );
    const application = await start([WhoAmI, Slow, TwoUsers, chain, ...components]);
    exporter.reset();
    return application;
  }
  beforeEach(() => exporter.reset());

  it('reports a request as one trace, with the login and the decision inside the first half', async () => {
    const { send } = await site([observed]);
    expect((await send('GET /slow', basic('alice'))).text).to.equal('slow as alice');
    expect(spans().map((span) => [span.name, parentOf(span)])).to.deep.equal([
      ['authenticate usernamepassword', 'security filterchain before'],
      ['authorize request', 'security filterchain before'],
      ['security filterchain before', 'security filterchain'],
      ['secured request', 'security filterchain'],
      ['security filterchain after', 'security filterchain'],
      ['security filterchain', null],
    ]);
    expect(eventsOf('security filterchain before').at(-1)).to.equal('before AuthorizationFilter');
    expect(eventsOf('security filterchain after').reverse()).to.deep.equal(
      eventsOf('security filterchain before').map((name) => name.replace('before', 'after')),
    );
    expect(named('authorize request').attributes).to.include({ 'spring.security.authorization.decision': 'true' });
    expect(JSON.stringify(spans().map(({ attributes, events }) => [attributes, events]))).not.to.match(/alice|\bpw\b/);
  });

  it('keeps requests that overlap in traces of their own', async () => {
    const { send } = await site([observed]);
    await Promise.all([1, 2, 3, 4].map(() => send('GET /slow', basic('alice'))));
    const traces = spans().map((span) => span.spanContext().traceId);
    expect([...new Set(traces)].map((id) => traces.filter((each) => each === id).length)).to.deep.equal([6, 6, 6, 6]);
  });

  it('marks a failed login, a denial and a missing CSRF token, and names the filter that was reached', async () => {
    const { send } = await site([observed]);
    await send('GET /me', basic('alice', 'wrong'));
    expect(named('authenticate usernamepassword').attributes).to.include({
      'authentication.failure.type': 'BadCredentialsException',
    });
    expect(named('security filterchain before').attributes).to.include({
      'spring.security.reached.filter.name': 'BasicAuthenticationFilter',
    });
    exporter.reset();
    expect((await send('GET /admin', basic('alice'))).status).to.equal(403);
    expect(named('authorize request').attributes).to.include({
      'spring.security.authorization.decision': 'false',
      'error.type': 'AccessDeniedException',
    });
    exporter.reset();
    await send('POST /me', basic('alice'));
    expect(named('security filterchain before').status).to.deep.equal({ code: 2, message: 'MissingCsrfTokenException' });
  });

  it('reports a method’s rule inside the secured request', async () => {
    @Configuration
    @EnableMethodSecurity
    class Methods {}
    @RestController
    class Vault {
      @GetMapping('/vault')
      @PreAuthorize("hasRole('ADMIN')")
      open(): string {
        return 'open';
      }
    }
    expect((await (await site([observed, Methods, Vault])).send('GET /vault', basic('root'))).text).to.equal('open');
    expect(parentOf(named('authorize method'))).to.equal('secured request');
  });

  it('reports a request that no chain takes as unsecured', async () => {
    await (await site([observed])).send('GET /a/b');
    expect(spans().map((span) => span.name)).to.deep.equal(['unsecured request']);
  });

  it('still makes up for a forgotten await, and names the filter once', async () => {
    class Forgetful {
      doFilter(request, response, chain) {
        void chain.doFilter(request, response);
      }
    }
    const { send } = await site([observed], (http) => http.addFilterAfter(new Forgetful(), AuthorizationFilter));
    const logs = await captureLogs(async () => {
      expect((await send('GET /slow', basic('alice'))).text).to.equal('slow as alice');
      expect(
        spans()
          .map((span) => span.name)
          .slice(-3),
      ).to.deep.equal(['secured request', 'security filterchain after', 'security filterchain']);
      expect((await send('GET /denied', basic('alice'))).status).to.equal(403);
    }, 'warn');
    expect(logs.filter(({ message }) => message.includes('await')).map(({ message }) => message.split(' ')[0])).to.deep.equal([
      'Forgetful',
    ]);
  });

  it('observes only what SecurityObservationSettings asks for', async () => {
    const settings = beanOf(SecurityObservationSettings, () =>
      SecurityObservationSettings.withDefaults().shouldObserveAuthorizations(false).build(),
    );
    await (await site([observed, settings])).send('GET /me', basic('alice'));
    expect(spans().map((span) => span.name)).to.deep.equal(['authenticate usernamepassword']);
  });

  it('wraps nothing without a registry, or with NOOP', async () => {
    for (const components of [[], [beanOf(ObservationRegistry, () => ObservationRegistry.NOOP)]]) {
      const filter = (await site(components)).context.getBean(FilterChainProxy).getFilters('/me')!.at(-1) as AuthorizationFilter;
      expect(filter.getAuthorizationManager()).to.be.instanceOf(RequestMatcherDelegatingAuthorizationManager);
    }
  });

  it('loads OpenTelemetry only once a registry is created', () => {
    const script = `
      const { ObservationRegistry } = await import('./src/lang/observation/ObservationRegistry.ts');
      const { cache } = (await import('node:module')).createRequire(process.cwd() + '/');
      const loaded = () => Object.keys(cache).some((file) => file.includes('@opentelemetry'));
      console.log(loaded(), ObservationRegistry.create().isNoop(), loaded());`;
    const { stdout } = spawnSync(process.execPath, [...FROM_SOURCE, '--input-type=module', '-e', script], {
      encoding: 'utf8',
      env: { ...process.env, FORCE_COLOR: '0' },
    });
    expect(stdout.trim()).to.equal('false false true');
  });

  it('ObservationAuthorizationManager stays synchronous, never asks for the user itself, and throws for a denied call', () => {
    const denial = new AuthorizationDecision(false);
    const manager = new ObservationAuthorizationManager(registry, () => denial);
    expect(manager.authorize(() => expect.fail('The user was asked for'), {})).to.equal(denial);
    expect(() => manager.handleDeniedInvocation(null as never, denial)).to.throw(AuthorizationDeniedException);
  });

  it('the listener and the rejection handler write to the current span', () => {
    const strategy = new ListeningSecurityContextHolderStrategy(new ObservationSecurityContextChangedListener(registry));
    const work = () => {
      for (const name of ['a', 'a', 'b'])
        strategy.setContext(new SecurityContextImpl(new TestingAuthenticationToken(name, null)));
      strategy.getContext();
      strategy.clearContext();
      new ObservationMarkingRequestRejectedHandler(registry).handle(
        null as never,
        null as never,
        new RequestRejectedException('secret'),
      );
      return null;
    };
    void new ObservationAuthorizationManager(registry, work).authorize(null as never, null);
    expect(eventsOf('authorize unknown').map((name) => name.split(' ')[0].split('.').pop())).to.deep.equal([
      'created',
      'changed',
      'cleared',
    ]);
    expect(named('authorize unknown').status.message).to.equal('RequestRejectedException');
  });
});
