import { expect } from 'chai';
import {
  AccessDeniedException,
  AffirmativeBased,
  AnonymousAuthenticationToken,
  AuthenticatedVoter,
  AuthorityUtils,
  ConsensusBased,
  DefaultFilterInvocationSecurityMetadataSource,
  DefaultWebInvocationPrivilegeEvaluator,
  AntPathRequestMatcher,
  FilterInvocation,
  FilterSecurityInterceptor,
  RememberMeAuthenticationToken,
  RoleHierarchyImpl,
  RoleHierarchyVoter,
  RoleVoter,
  SecurityConfig,
  SecurityContextHolder,
  UnanimousBased,
  UsernamePasswordAuthenticationToken,
  type AccessDecisionManager,
  type Authentication,
} from 'vernal';
import { failureOf } from '../support/failureOf.js';

const roles = (...names: string[]) => AuthorityUtils.createAuthorityList(...names);
const user = UsernamePasswordAuthenticationToken.authenticated('ann', null, roles('ROLE_USER'));
const voting = (...votes: unknown[]) => votes.map((vote) => ({ supports: () => true, vote: async () => vote as number }));

async function grants(manager: AccessDecisionManager, attributes = 'X', caller: Authentication = user) {
  try {
    await manager.decide(caller, {}, SecurityConfig.createListFromCommaDelimitedString(attributes));
    return true;
  } catch (failure) {
    if (failure instanceof AccessDeniedException) return false;
    throw failure;
  }
}

describe('the access decision managers', () => {
  const table: [number[], boolean, boolean, boolean][] = [
    [[1, 0], true, true, true],
    [[-1, 1], true, true, false],
    [[-1, -1, 1], true, false, false],
    [[0, -1], false, false, false],
    [[0, 0], false, false, false],
  ];
  for (const [votes, ...expected] of table) {
    it(`decide ${votes} as affirmative, consensus and unanimous do`, async () => {
      const managers = [AffirmativeBased, ConsensusBased, UnanimousBased].map((type) => new type(voting(...votes)));
      expect(await Promise.all(managers.map((manager) => grants(manager)))).to.eql(expected);
    });
  }

  it('follow their settings for ties and abstention', async () => {
    const [tied, silent] = [new ConsensusBased(voting(1, -1)), new UnanimousBased(voting(0))];
    tied.setAllowIfEqualGrantedDeniedDecisions(false);
    silent.setAllowIfAllAbstainDecisions(true);
    expect([await grants(tied), await grants(silent)]).to.eql([false, true]);
  });

  it('treat a vote that is no number as an error', async () => {
    expect((await failureOf(() => grants(new UnanimousBased(voting(1, false))))).message).to.include('answered with boolean');
  });

  it('want any role when affirmative, and every role when unanimous', async () => {
    expect(await grants(new AffirmativeBased([new RoleVoter()]), 'ROLE_ADMIN, ROLE_USER')).to.be.true;
    expect(await grants(new UnanimousBased([new RoleVoter()]), 'ROLE_ADMIN, ROLE_USER')).to.be.false;
  });
});

describe('RoleHierarchyVoter', () => {
  it('counts implied roles', async () => {
    const hierarchy = new RoleHierarchyImpl();
    hierarchy.setHierarchy('ROLE_ADMIN > ROLE_USER\nROLE_USER > ROLE_GUEST');
    const manager = new AffirmativeBased([new RoleHierarchyVoter(hierarchy)]);
    expect([await grants(manager, 'ROLE_GUEST'), await grants(manager, 'ROLE_ADMIN')]).to.eql([true, false]);
  });
});

describe('AuthenticatedVoter', () => {
  it('admits each kind of login to its own level and the more lenient ones', async () => {
    const callers = [
      user,
      new RememberMeAuthenticationToken('k', 'ann', roles('A')),
      new AnonymousAuthenticationToken('k', 'x', roles('A')),
    ];
    const manager = new AffirmativeBased([new AuthenticatedVoter()]);
    const admitted = (level: string) =>
      Promise.all(callers.map((caller) => grants(manager, `IS_AUTHENTICATED_${level}`, caller)));
    expect(await admitted('FULLY')).to.eql([true, false, false]);
    expect(await admitted('REMEMBERED')).to.eql([true, true, false]);
    expect(await admitted('ANONYMOUSLY')).to.eql([true, true, true]);
  });
});

describe('FilterSecurityInterceptor', () => {
  afterEach(() => SecurityContextHolder.clearContext());

  function guarding(attribute: string) {
    const interceptor = new FilterSecurityInterceptor();
    const events: string[] = [];
    const rules = new Map([[new AntPathRequestMatcher('/a/**'), SecurityConfig.createList(attribute)]]);
    interceptor.setSecurityMetadataSource(new DefaultFilterInvocationSecurityMetadataSource(rules));
    interceptor.setAccessDecisionManager(new AffirmativeBased([new RoleVoter()]));
    interceptor.setApplicationEventPublisher({ publishEvent: (event: object) => void events.push(event.constructor.name) });
    const visit = async (path: string, caller: Authentication | null) => {
      SecurityContextHolder.getContext().setAuthentication(caller);
      const request = new FilterInvocation(path, 'GET').getRequest();
      await interceptor.doFilter(request, {} as never, { doFilter: () => void events.push('passed') });
    };
    return { interceptor, events, visit };
  }

  it('publishes what it decides, and passes on only what is granted or has no rule', async () => {
    const { interceptor, events, visit } = guarding('ROLE_USER');
    interceptor.setPublishAuthorizationSuccess(true);
    await visit('/a', user);
    await visit('/b', null);
    await failureOf(() => visit('/a', null));
    await failureOf(() => visit('/a', UsernamePasswordAuthenticationToken.authenticated('bob', null, [])));
    expect(events.join(' ')).to.equal(
      'AuthorizedEvent passed PublicInvocationEvent passed AuthenticationCredentialsNotFoundEvent AuthorizationFailureEvent',
    );
  });

  it('has a login checked that is not marked as authenticated', async () => {
    const { interceptor, events, visit } = guarding('ROLE_USER');
    const claimed = UsernamePasswordAuthenticationToken.unauthenticated('ann', 'pw');
    expect((await failureOf(() => visit('/a', claimed))).name).to.equal('AuthenticationServiceException');
    interceptor.setAuthenticationManager(async () => user);
    await visit('/a', claimed);
    expect(events).to.eql(['passed']);
  });

  it('refuses a request with no rule when asked to', async () => {
    const { interceptor, visit } = guarding('ROLE_USER');
    interceptor.setRejectPublicInvocations(true);
    expect((await failureOf(() => visit('/b', user))).message).to.include('No rule covers');
  });

  it('does not take a manager that answers false for a grant', async () => {
    const { interceptor, visit } = guarding('ROLE_USER');
    interceptor.setAccessDecisionManager({ supports: () => true, decide: () => false as never });
    expect((await failureOf(() => visit('/a', user))).message).to.include('answered false');
  });

  it('stops start-up for an attribute that no voter supports', () => {
    expect(() => guarding('ADMIN').interceptor.afterPropertiesSet()).to.throw('supports none of [ADMIN]');
  });

  it('answers a DefaultWebInvocationPrivilegeEvaluator without publishing', async () => {
    const { interceptor, events } = guarding('ROLE_USER');
    const privileges = new DefaultWebInvocationPrivilegeEvaluator(interceptor);
    const answers = [privileges.isAllowed('/a', user), privileges.isAllowed('/a', null), privileges.isAllowed('/b', null)];
    expect([await Promise.all(answers), events]).to.eql([[true, false, true], []]);
  });
});
