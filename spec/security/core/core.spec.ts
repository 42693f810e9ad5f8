import { inspect } from 'node:util';
import { expect } from 'chai';
import sinon from 'sinon';
import { IllegalArgumentException } from '../../../src/lang/Exceptions.js';
import { areEqual } from '../../../src/lang/internal/collections.js';
import { AnonymousAuthenticationToken } from '../../../src/security/authentication/AnonymousAuthenticationToken.js';
import { AuthenticationTrustResolverImpl } from '../../../src/security/authentication/AuthenticationTrustResolverImpl.js';
import { RememberMeAuthenticationToken } from '../../../src/security/authentication/RememberMeAuthenticationToken.js';
import { TestingAuthenticationToken } from '../../../src/security/authentication/TestingAuthenticationToken.js';
import { UsernamePasswordAuthenticationToken } from '../../../src/security/authentication/UsernamePasswordAuthenticationToken.js';
import { AuthorityUtils } from '../../../src/security/core/authority/AuthorityUtils.js';
import { FactorGrantedAuthority } from '../../../src/security/core/authority/FactorGrantedAuthority.js';
import { SimpleAuthorityMapper } from '../../../src/security/core/authority/mapping/SimpleAuthorityMapper.js';
import { SimpleGrantedAuthority } from '../../../src/security/core/authority/SimpleGrantedAuthority.js';
import { SecurityContextImpl } from '../../../src/security/core/context/SecurityContextImpl.js';
import { TransientSecurityContext } from '../../../src/security/core/context/TransientSecurityContext.js';
import { isTransient } from '../../../src/security/core/internal/transients.js';
import { SessionDestroyedEvent, SessionIdChangedEvent } from '../../../src/security/core/session/SessionEvents.js';
import { SessionRegistryImpl } from '../../../src/security/core/session/SessionRegistryImpl.js';
import { KeyBasedPersistenceTokenService } from '../../../src/security/core/token/KeyBasedPersistenceTokenService.js';
import { User } from '../../../src/security/core/userdetails/User.js';
import { PasswordEncoderFactories } from '../../../src/security/crypto/factory/PasswordEncoderFactories.js';
import { captureLogs } from '../../support/captureLogs.js';
import { attempt, authoritiesOf, userNamed } from '../../support/logins.js';

describe('User', () => {
  it('sorts its authorities, drops repeats, and is equal by name', () => {
    const user = userNamed('ann').authorities('b', 'a', 'b').build();
    expect(authoritiesOf(user)).to.deep.equal(['a', 'b']);
    expect([user.equals(userNamed('ann').build()), user.equals(userNamed('Ann').build())]).to.deep.equal([true, false]);
  });

  it('never shows its password, nor does its token', () => {
    const token = UsernamePasswordAuthenticationToken.authenticated(userNamed('ann').password('hunter2').build(), 'hunter2', []);
    expect(`${token} ${JSON.stringify(token)} ${inspect(token)}`)
      .to.contain('ann')
      .and.not.contain('hunter2');
  });

  it('names the remedy for the usual mistakes', () => {
    expect(() => userNamed('a').roles('ROLE_X')).to.throw('adds ROLE_ itself');
    expect(() => userNamed('a').password(Promise.resolve('x') as never)).to.throw('await encoder.encode');
    expect(() => new User('a', 'x', ['ROLE_X'] as never)).to.throw('createAuthorityList');
  });

  it('hashes with bcrypt for withDefaultPasswordEncoder', async () => {
    const stored = User.withDefaultPasswordEncoder().username('a').password('pw').build().getPassword();
    expect(await PasswordEncoderFactories.createDelegatingPasswordEncoder().matches('pw', stored)).to.equal(true);
  });
});

describe('A token', () => {
  it('takes its name from its principal, and nameless principals never share one', () => {
    const nameOf = (principal: unknown) => new TestingAuthenticationToken(principal, null).getName();
    expect([userNamed('ann').build(), { getName: () => 'bob' }, 7, null].map(nameOf)).to.deep.equal(['ann', 'bob', '7', '']);
    expect(nameOf({ id: 1 })).not.to.equal(nameOf({ id: 2 }));
  });

  it('is trusted only when made with authorities', () => {
    expect([
      attempt('a').isAuthenticated(),
      new UsernamePasswordAuthenticationToken('a', 'b', []).isAuthenticated(),
    ]).to.deep.equal([false, true]);
    expect(() => attempt('a').setAuthenticated(true)).to.throw(IllegalArgumentException);
  });

  it('is copied by its builder, which leaves the original alone', () => {
    const held = AuthorityUtils.createAuthorityList('A');
    for (const token of [
      new UsernamePasswordAuthenticationToken('a', 'pw', held),
      new RememberMeAuthenticationToken('k', 'a', held),
      new TestingAuthenticationToken('a', 'pw', 'A'),
    ]) {
      token.setDetails('details');
      expect(token.toBuilder().build().equals(token)).to.equal(true);
      const copy = token
        .toBuilder()
        .principal('b')
        .authorities((all) => all.push(new SimpleGrantedAuthority('A'), FactorGrantedAuthority.fromFactor('OTT')))
        .build();
      expect([copy.getName(), authoritiesOf(copy), authoritiesOf(token)]).to.deep.equal(['b', ['A', 'FACTOR_OTT'], ['A']]);
    }
  });

  it('is judged by the trust resolver according to its class', () => {
    const trust = new AuthenticationTrustResolverImpl();
    const held = AuthorityUtils.createAuthorityList('A');
    const tokens = [
      null,
      attempt('a'),
      new AnonymousAuthenticationToken('k', 'a', held),
      new RememberMeAuthenticationToken('k', 'a', held),
      new TestingAuthenticationToken('a', '', held),
    ];
    expect(tokens.map((token) => trust.isAuthenticated(token))).to.deep.equal([false, false, false, true, true]);
    expect(tokens.map((token) => trust.isFullyAuthenticated(token))).to.deep.equal([false, false, false, false, true]);
  });
});

describe('Transient', () => {
  it('marks a class and its subclasses, but not its superclass', () => {
    const contexts = [
      new TransientSecurityContext(),
      new (class extends TransientSecurityContext {})(),
      new SecurityContextImpl(),
    ];
    expect(contexts.map(isTransient)).to.deep.equal([true, true, false]);
  });
});

describe('SimpleAuthorityMapper', () => {
  it('changes case, adds the prefix once, and adds the default', () => {
    const mapper = new SimpleAuthorityMapper();
    mapper.setConvertToUpperCase(true);
    mapper.setDefaultAuthority('all');
    const mapped = mapper.mapAuthorities(AuthorityUtils.commaSeparatedStringToAuthorityList('a, role_a,,b'));
    expect(mapped.map(String)).to.deep.equal(['ROLE_A', 'ROLE_B', 'all']);
  });
});

describe('SessionRegistryImpl', () => {
  const ids = (registry: SessionRegistryImpl, principal: unknown, expired = false) =>
    registry.getAllSessions(principal, expired).map((each) => each.getSessionId());
  class Member {
    constructor(readonly name: string) {}
    getName = () => this.name;
  }
  class Numbered extends Member {
    equals = (other: Member) => other.name[0] === this.name[0];
  }

  it('finds a principal that was loaded again, by equals or else by name', () => {
    const kinds = [
      (name: string) => name,
      (name: string) => userNamed(name).build(),
      (name: string) => new Member(name),
      (name: string) => ({ name }),
      (name: string) => new Numbered(name + Math.random()),
    ];
    for (const make of kinds) {
      const registry = new SessionRegistryImpl();
      ['ann', 'bob', 'ann'].forEach((name, index) => registry.registerNewSession(`s${index}`, make(name)));
      expect([ids(registry, make('ann')), registry.getAllPrincipals().length]).to.deep.equal([['s0', 's2'], 2]);
    }
  });

  it('follows sessions that expire, change their id and end', () => {
    const registry = new SessionRegistryImpl();
    registry.registerNewSession('old', 'ann');
    registry.onApplicationEvent(
      new (class extends SessionIdChangedEvent {
        getOldSessionId = () => 'old';
        getNewSessionId = () => 'new';
      })('source'),
    );
    void registry.getSessionInformation('new')?.expireNow();
    expect([ids(registry, 'ann'), ids(registry, 'ann', true)]).to.deep.equal([[], ['new']]);
    registry.onApplicationEvent(
      new (class extends SessionDestroyedEvent {
        getId = () => 'new';
        getSecurityContexts = () => [];
      })('source'),
    );
    expect(registry.getAllPrincipals()).to.deep.equal([]);
  });

  it('forgets those idle longest when it is full, and warns once', async () => {
    const clock = sinon.useFakeTimers({ toFake: ['Date'] });
    const registry = new SessionRegistryImpl();
    registry.setMaximumSize(3);
    const logs = await captureLogs(() => {
      for (const id of 'abcde') {
        registry.registerNewSession(id, 'ann');
        clock.tick(1);
        registry.refreshLastRequest('a');
      }
    });
    expect([ids(registry, 'ann'), logs.length]).to.deep.equal([['a', 'd', 'e'], 1]);
  });
});

describe('KeyBasedPersistenceTokenService', () => {
  const serviceWith = (secret: string) => {
    const service = new KeyBasedPersistenceTokenService();
    service.setServerSecret(secret);
    service.setServerInteger(7919);
    return service;
  };

  it('verifies its own keys, and no others', () => {
    const token = serviceWith('one').allocateToken('a:b:ü');
    expect(areEqual(serviceWith('one').verifyToken(token.getKey()), token)).to.equal(true);
    const altered = Buffer.from(Buffer.from(token.getKey(), 'base64').toString().replace('a:b', 'a:c')).toString('base64');
    for (const key of [altered, 'not base64', serviceWith('two').allocateToken('').getKey()]) {
      expect(() => serviceWith('one').verifyToken(key)).to.throw(IllegalArgumentException);
    }
  });
});
