import { expect } from 'chai';
import sinon from 'sinon';
import {
  AuthenticationCredentialsNotFoundException,
  AuthorityUtils,
  AuthorizationDecision,
  AuthorizationDeniedEvent,
  AuthorizationDeniedException,
  AuthorizationFilter,
  DispatcherType,
  FilterInvocation,
  HttpMethod,
  PathPatternParser,
  PathPatternRequestMatcher,
  PathPatternRequestTransformer,
  RequestMatcherDelegatingAuthorizationManager,
  SecurityContextHolder,
  SpringAuthorizationEventPublisher,
  UsernamePasswordAuthenticationToken,
} from 'vernal';
import { captureLogs } from '../../../../support/captureLogs.js';
import { failureOf } from '../../../../support/failureOf.js';

const { pathPattern } = PathPatternRequestMatcher;
const rules = () => RequestMatcherDelegatingAuthorizationManager.builder();
const requestFor = (path, method = 'GET', overrides = {}) =>
  Object.assign(
    new PathPatternRequestTransformer().transform(new FilterInvocation('', path, method).getHttpRequest()),
    overrides,
  );
const onError = { getDispatcherType: () => DispatcherType.ERROR };
const no = () => new AuthorizationDecision(false);

describe('AuthorizationFilter', () => {
  let chain;
  beforeEach(() => (chain = { doFilter: sinon.spy() }));
  const run = (filter, request = requestFor('/')) => filter.doFilter(request, {}, chain);

  it('passes the request on synchronously when granted, or when the manager abstains', () => {
    expect(run(new AuthorizationFilter(() => new AuthorizationDecision(true)))).to.be.undefined;
    expect(run(new AuthorizationFilter(() => null))).to.be.undefined;
    expect(chain.doFilter.callCount).to.equal(2);
  });

  it('denies unless the awaited result is exactly a grant', async () => {
    for (const manager of [no, async () => no(), () => ({ isGranted: () => 'yes' })]) {
      expect(await failureOf(() => run(new AuthorizationFilter(manager)))).to.be.instanceOf(AuthorizationDeniedException);
    }
    for (const manager of [() => undefined, async () => true, () => ({ isGranted: async () => true })]) {
      expect((await failureOf(() => run(new AuthorizationFilter(manager)))).name).to.equal('IllegalStateException');
    }
    expect(chain.doFilter.called).to.be.false;
  });

  it('fails when a rule asks for a caller and there is none', () => {
    expect(() => run(new AuthorizationFilter(rules().anyRequest().authenticated().build()))).to.throw(
      AuthenticationCredentialsNotFoundException,
    );
  });

  it('checks error dispatches unless told not to', () => {
    const filter = new AuthorizationFilter(no);
    expect(() => run(filter, requestFor('/error', 'GET', onError))).to.throw(AuthorizationDeniedException);
    filter.setFilterErrorDispatch(false);
    run(filter, requestFor('/error', 'GET', onError));
    expect(() => run(filter)).to.throw(AuthorizationDeniedException);
    expect(chain.doFilter.callCount).to.equal(1);
  });

  it('skips nested dispatches only when observing once per request', () => {
    const manager = sinon.spy(() => null);
    const filter = new AuthorizationFilter(manager);
    const request = requestFor('/');
    const nested = () => filter.doFilter(request, {}, { doFilter: () => run(filter, request) });
    nested();
    expect(manager.callCount).to.equal(2);
    filter.setObserveOncePerRequest(true);
    nested();
    nested();
    expect(manager.callCount).to.equal(4);
  });

  it('publishes denials alone, and waits for the listeners', async () => {
    const events = [];
    const filter = new AuthorizationFilter(rules().requestMatchers(pathPattern('/open')).permitAll().build());
    filter.setAuthorizationEventPublisher(new SpringAuthorizationEventPublisher(async (event) => void events.push(await event)));
    await run(filter, requestFor('/open'));
    await failureOf(() => run(filter, requestFor('/other')));
    expect(events).to.have.length(1);
    expect(events[0]).to.be.instanceOf(AuthorizationDeniedEvent);
    expect(events[0].getObject().getRequestURI()).to.equal('/other');
  });

  it('explains a denial at once, outside a container', async () => {
    const filter = new AuthorizationFilter(rules().requestMatchers(pathPattern('/admin')).hasRole('ADMIN').build());
    const caller = UsernamePasswordAuthenticationToken.authenticated('a', null, AuthorityUtils.createAuthorityList('USER'));
    const logs = await captureLogs(
      () => SecurityContextHolder.runAs(caller, () => failureOf(() => run(filter, requestFor('/admin')))),
      'debug',
    );
    expect(logs.map(({ message }) => message).join('\n')).to.match(/^GET \/admin .*was refused.*Rule 1 .*$/);
  });
});

describe('RequestMatcherDelegatingAuthorizationManager', () => {
  it('takes no rule after anyRequest, and needs one', () => {
    expect(() => rules().anyRequest().denyAll().requestMatchers(pathPattern('/a'))).to.throw(/anyRequest/);
    expect(() => rules().build()).to.throw(/at least one rule/);
  });

  it('gives the rule the variables of its pattern', () => {
    const rule = sinon.spy(no);
    rules()
      .add(pathPattern('/users/{name}'), rule)
      .build()
      .authorize(() => null, requestFor('/users/a%20b'));
    expect([...rule.firstCall.args[1].getVariables()]).to.eql([['name', 'a b']]);
  });

  it('picks the same rule as trying each in turn, in every rotation of the rules', () => {
    const anyCase = new PathPatternParser();
    anyCase.setCaseSensitive(false);
    const matchers = [
      ...['/', '/a', '/a/', '/a/b', '/a/b/**', '/a/*/c', '/a/{x}', '/**/c', '/a b/**', '/b/?', '/a/{*rest}', '/**'].map((each) =>
        pathPattern(each),
      ),
      pathPattern(HttpMethod.POST, '/a/b/c'),
      PathPatternRequestMatcher.withPathPatternParser(anyCase).matcher('/A/b'),
      { matches: (request) => request.getRequestURI().endsWith('b') },
    ];
    const paths = [
      '',
      '/',
      '/a',
      '/a/',
      '/a//',
      '/A/B',
      '/a/b',
      '/%61/b',
      '/a;v=1/b',
      '/a/b/c',
      '/a/x/c',
      '/a%20b/z',
      '/b/c',
      '/b/b',
      '/a%2Fb',
      '/z',
    ];
    for (const [start] of matchers.entries()) {
      const ordered = [...matchers.slice(start), ...matchers.slice(0, start)];
      const manager = ordered
        .reduce((builder, matcher) => builder.add(matcher, () => ({ isGranted: () => true, matcher })), rules())
        .build();
      for (const request of paths.flatMap((path) => [requestFor(path), requestFor(path, 'POST')])) {
        expect(manager.authorize(() => null, request).matcher, request.getRequestURI()).to.equal(
          ordered.find((each) => each.matches(request)),
        );
      }
    }
  });

  it('tries only the rules whose literal prefix fits, among a thousand', () => {
    const matchers = Array.from({ length: 1000 }, (_, index) => pathPattern(`/api/r${index}/**`));
    const manager = rules()
      .requestMatchers(...matchers)
      .permitAll()
      .build();
    const tried = sinon.spy(PathPatternRequestMatcher.prototype, 'matcher');
    try {
      expect(manager.authorize(() => null, requestFor('/api/r999/x')).isGranted()).to.be.true;
      expect(tried.callCount).to.equal(1);
    } finally {
      tried.restore();
    }
  });
});
