import { expect } from 'chai';
import {
  AllAuthoritiesAuthorizationManager,
  AllRequiredFactorsAuthorizationManager,
  AnonymousAuthenticationToken,
  AuthenticatedAuthorizationManager,
  AuthoritiesAuthorizationManager,
  AuthorityAuthorizationManager,
  AuthorityUtils,
  AuthorizationDecision,
  AuthorizationDeniedException,
  AuthorizationManagerFactories,
  AuthorizationManagers,
  Clock,
  ConditionalAuthorizationManager,
  DefaultAuthorizationManagerFactory,
  Duration,
  FactorGrantedAuthority,
  MapRequiredAuthoritiesRepository,
  RememberMeAuthenticationToken,
  RequiredAuthoritiesAuthorizationManager,
  RoleHierarchyImpl,
  SimpleGrantedAuthority,
  SingleResultAuthorizationManager,
  UsernamePasswordAuthenticationToken,
} from 'vernal';
import { failureOf } from '../../support/failureOf.js';

const named = (name, ...authorities) =>
  UsernamePasswordAuthenticationToken.authenticated(
    name,
    null,
    authorities.map((each) => (typeof each === 'string' ? new SimpleGrantedAuthority(each) : each)),
  );
const user = (...authorities) => named('alice', ...authorities);
const anonymous = new AnonymousAuthenticationToken('k', 'anonymousUser', AuthorityUtils.createAuthorityList('ROLE_ANONYMOUS'));
const remembered = new RememberMeAuthenticationToken('k', 'alice', AuthorityUtils.createAuthorityList('ROLE_USER'));
const ask = (manager, caller, object = {}) => manager.authorize(() => caller, object);
const grants = (manager, ...callers) => callers.map((caller) => ask(manager, caller).isGranted());

const yes = () => new AuthorizationDecision(true);
const no = () => new AuthorizationDecision(false);
const abstain = () => null;
const never = () => expect.fail('this manager should not be asked');

describe('AuthorizationDecision', () => {
  it('refuses anything but a boolean, so that a promise cannot grant', () => {
    for (const value of [Promise.resolve(false), Promise.reject(new Error('x')), 'false', 1, undefined]) {
      expect(() => new AuthorizationDecision(value)).to.throw(/true or false/);
    }
  });

  it('cannot be the cause of a denial when it grants', () => {
    expect(() => new AuthorizationDeniedException('x', yes())).to.throw(/grants/);
  });
});

describe('AuthorityAuthorizationManager', () => {
  it('grants for any one authority, and denies with no caller', () => {
    const manager = AuthorityAuthorizationManager.hasAnyRole('A', 'B');
    expect(grants(manager, user('ROLE_B'), user('B'), user(), null)).to.eql([true, false, false, false]);
    expect(String(manager)).to.equal("hasAnyAuthority('ROLE_A', 'ROLE_B')");
    expect(grants(AuthorityAuthorizationManager.hasAnyRole('G_', ['A']), user('G_A'), user('ROLE_A'))).to.eql([true, false]);
  });

  it('refuses a role that carries its prefix, and an empty list', () => {
    expect(() => AuthorityAuthorizationManager.hasRole('ROLE_A')).to.throw('"ROLE_ROLE_A"');
    expect(() => AuthorityAuthorizationManager.hasAnyAuthority()).to.throw(/at least one/);
  });

  it('verifies by throwing the denial with its result', async () => {
    const manager = AuthorityAuthorizationManager.hasAuthority('a');
    await manager.verify(() => user('a'), {});
    const denial = await failureOf(() => manager.verify(() => user(), {}));
    expect(denial.getAuthorizationResult().getAuthorities().map(String)).to.eql(['a']);
  });
});

describe('AuthoritiesAuthorizationManager', () => {
  it('takes the authorities with each question, and follows a hierarchy', () => {
    const manager = new AuthoritiesAuthorizationManager();
    manager.setRoleHierarchy(RoleHierarchyImpl.fromHierarchy('a > b'));
    expect([['b'], ['c'], []].map((wanted) => ask(manager, user('a'), wanted).isGranted())).to.eql([true, false, false]);
  });
});

describe('AllAuthoritiesAuthorizationManager', () => {
  it('needs every authority, and lists the missing ones', () => {
    const manager = AllAuthoritiesAuthorizationManager.hasAllRoles('A', 'B');
    expect(grants(manager, user('ROLE_A', 'ROLE_B'), null)).to.eql([true, false]);
    expect(ask(manager, user('ROLE_A')).getAuthorities().map(String)).to.eql(['ROLE_B']);
  });
});

describe('AuthenticatedAuthorizationManager', () => {
  const callers = [user(), remembered, anonymous, UsernamePasswordAuthenticationToken.unauthenticated('a', 'b'), null];
  for (const [rule, expected] of Object.entries({
    authenticated: '++---',
    fullyAuthenticated: '+----',
    rememberMe: '-+---',
    anonymous: '--+--',
  })) {
    it(`tells callers apart for ${rule}`, () => {
      expect(grants(AuthenticatedAuthorizationManager[rule](), ...callers)).to.eql([...expected].map((sign) => sign === '+'));
    });
  }
});

describe('SingleResultAuthorizationManager', () => {
  it('never asks who the caller is', () => {
    expect(SingleResultAuthorizationManager.permitAll().authorize(never, {}).isGranted()).to.be.true;
    expect(SingleResultAuthorizationManager.denyAll().authorize(never, {}).isGranted()).to.be.false;
  });
});

describe('AuthorizationManagers', () => {
  const { anyOf, allOf, not } = AuthorizationManagers;
  const outcome = (manager) => ask(manager, user())?.isGranted() ?? null;

  it('stops at the first decisive answer, synchronously', () => {
    const managers = [anyOf(no, abstain, yes, never), anyOf(no, abstain), allOf(yes, abstain, no, never), allOf(yes, abstain)];
    expect(managers.map(outcome)).to.eql([true, false, false, true]);
  });

  it('gives the default when all abstain', () => {
    const managers = [
      anyOf(abstain),
      allOf(abstain),
      anyOf(yes(), abstain),
      allOf(no(), abstain),
      allOf(null, abstain),
      not(abstain),
    ];
    expect(managers.map(outcome)).to.eql([false, true, true, false, null, null]);
  });

  it('awaits members that answer later', async () => {
    const results = await Promise.all(
      [anyOf(async () => no(), no), allOf(async () => yes(), no), not(async () => no())].map((each) => ask(each, user())),
    );
    expect(results.map((result) => result.isGranted())).to.eql([false, false, true]);
  });

  it('fails on a member that forgets to answer, or answers with a boolean', async () => {
    for (const member of [() => undefined, async () => undefined, () => false]) {
      expect((await failureOf(() => ask(allOf(member), user()))).message).to.include('null to abstain');
    }
  });
});

describe('ConditionalAuthorizationManager', () => {
  it('chooses by the caller, awaiting the condition', async () => {
    const manager = ConditionalAuthorizationManager.when(async (caller) => caller.getName() === 'root')
      .whenTrue(no)
      .build();
    expect((await ask(manager, named('root'))).isGranted()).to.be.false;
    expect((await ask(manager, user())).isGranted()).to.be.true;
    expect(grants(ConditionalAuthorizationManager.when(never).whenTrue(yes).whenFalse(no).build(), null)).to.eql([false]);
  });

  it('fails on a condition that gives no boolean, rather than waive the check', () => {
    expect(() =>
      ask(
        ConditionalAuthorizationManager.when(() => undefined)
          .whenTrue(no)
          .build(),
        user(),
      ),
    ).to.throw(/true or false/);
  });
});

describe('RequiredAuthoritiesAuthorizationManager', () => {
  it('requires of each user what the repository holds', async () => {
    const repository = new MapRequiredAuthoritiesRepository();
    repository.saveRequiredAuthorities('alice', ['a', 'b']);
    const manager = new RequiredAuthoritiesAuthorizationManager(repository);
    expect(grants(manager, user('a'), user('a', 'b'), named('bob'))).to.eql([false, true, true]);
    repository.deleteRequiredAuthorities('alice');
    expect(grants(manager, user())).to.eql([true]);
    expect((await ask(new RequiredAuthoritiesAuthorizationManager(async () => ['a']), user())).isGranted()).to.be.false;
  });
});

describe('AllRequiredFactorsAuthorizationManager', () => {
  const password = (millis) => FactorGrantedAuthority.withFactor('PASSWORD').issuedAt(new Date(millis)).build();
  const requiring = (...factors) =>
    factors.reduce((builder, each) => builder.requireFactor(each), AllRequiredFactorsAuthorizationManager.builder()).build();

  it('tells a missing factor from an expired one', () => {
    const manager = requiring((factor) => factor.passwordAuthority().validDuration(Duration.ofSeconds(1)));
    manager.setClock(Clock.fixed(new Date(5000)));
    const errors = (caller) =>
      ask(manager, caller)
        .getFactorErrors()
        .map((error) => (error.isExpired() ? 'expired' : 'missing'));
    expect([user(password(4001)), user(password(4000)), user('FACTOR_PASSWORD'), user(), null].map(errors)).to.eql([
      [],
      ['expired'],
      ['expired'],
      ['missing'],
      ['missing'],
    ]);
  });

  it('grants for any one combination, and otherwise lists each lack once', () => {
    const [ott, x509, pw] = ['ottAuthority', 'x509Authority', 'passwordAuthority'].map((name) => (factor) => factor[name]());
    const manager = AllRequiredFactorsAuthorizationManager.anyOf(requiring(pw, ott), requiring(pw, x509));
    expect(grants(manager, user('FACTOR_PASSWORD', 'FACTOR_X509'), user('FACTOR_OTT', 'FACTOR_X509'))).to.eql([true, false]);
    expect(ask(manager, user()).getFactorErrors()).to.have.length(3);
  });
});

describe('DefaultAuthorizationManagerFactory', () => {
  it('applies its prefix and hierarchy', () => {
    const factory = new DefaultAuthorizationManagerFactory();
    factory.setRolePrefix('G_');
    factory.setRoleHierarchy(RoleHierarchyImpl.fromHierarchy('G_A > G_B'));
    for (const rule of [factory.hasRole('B'), factory.hasAllRoles('A', 'B'), factory.hasAuthority('G_B')]) {
      expect(grants(rule, user('G_A'), user('ROLE_A', 'ROLE_B'))).to.eql([true, false]);
    }
  });

  it('adds required factors to every rule but permitAll and anonymous, for the callers chosen', () => {
    const factory = AuthorizationManagerFactories.multiFactor()
      .requireFactors('FACTOR_OTT')
      .when((caller) => caller.getName() !== 'bob')
      .build();
    for (const rule of [factory.authenticated(), factory.hasRole('A')]) {
      expect(grants(rule, user('ROLE_A'), user('ROLE_A', 'FACTOR_OTT'), named('bob', 'ROLE_A'))).to.eql([false, true, true]);
    }
    expect([...grants(factory.permitAll(), user()), ...grants(factory.anonymous(), anonymous)]).to.eql([true, true]);
  });
});
