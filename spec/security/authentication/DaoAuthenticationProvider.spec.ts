import { expect } from 'chai';
import sinon from 'sinon';
import {
  BadCredentialsException,
  CredentialsExpiredException,
  InternalAuthenticationServiceException,
} from '../../../src/security/authentication/AuthenticationExceptions.js';
import { CachingUserDetailsService } from '../../../src/security/authentication/CachingUserDetailsService.js';
import { DaoAuthenticationProvider } from '../../../src/security/authentication/dao/DaoAuthenticationProvider.js';
import { CompromisedPasswordDecision } from '../../../src/security/authentication/password/CompromisedPasswordDecision.js';
import { CompromisedPasswordException } from '../../../src/security/authentication/password/CompromisedPasswordException.js';
import { ProviderManager } from '../../../src/security/authentication/ProviderManager.js';
import type { UsernamePasswordAuthenticationToken } from '../../../src/security/authentication/UsernamePasswordAuthenticationToken.js';
import type { Authentication } from '../../../src/security/core/Authentication.js';
import { AuthorityUtils } from '../../../src/security/core/authority/AuthorityUtils.js';
import type { User } from '../../../src/security/core/userdetails/User.js';
import type { UserDetails } from '../../../src/security/core/userdetails/UserDetails.js';
import { UsernameNotFoundException } from '../../../src/security/core/userdetails/UsernameNotFoundException.js';
import { BCryptPasswordEncoder } from '../../../src/security/crypto/bcrypt/BCryptPasswordEncoder.js';
import { DelegatingPasswordEncoder } from '../../../src/security/crypto/password/DelegatingPasswordEncoder.js';
import { NoOpPasswordEncoder } from '../../../src/security/crypto/password/NoOpPasswordEncoder.js';
import { InMemoryUserDetailsManager } from '../../../src/security/provisioning/InMemoryUserDetailsManager.js';
import { captureLogs } from '../../support/captureLogs.js';
import { failureOf } from '../../support/failureOf.js';
import { attempt, authoritiesOf, mapUserCache, userNamed } from '../../support/logins.js';

describe('DaoAuthenticationProvider', () => {
  let users: InMemoryUserDetailsManager;
  let bcrypt: BCryptPasswordEncoder;
  let provider: DaoAuthenticationProvider;
  const use = (made: DaoAuthenticationProvider) => {
    provider = made;
    provider.setPasswordEncoder(new DelegatingPasswordEncoder('bcrypt', { bcrypt, noop: NoOpPasswordEncoder.getInstance() }));
  };
  const logIn = (name: string, password?: unknown) => new ProviderManager(provider).authenticate(attempt(name, password));
  const stored = async (name: string) => (await users.loadUserByUsername(name)).getPassword();

  beforeEach(() => {
    bcrypt = new BCryptPasswordEncoder(4);
    users = new InMemoryUserDetailsManager(userNamed('ann').build());
    use(new DaoAuthenticationProvider(users));
  });

  it('adds FACTOR_PASSWORD, and erases the login’s password but not the stored one', async () => {
    const result = await logIn('ANN');
    expect([result.getName(), authoritiesOf(result)]).to.deep.equal(['ann', ['ROLE_USER', 'FACTOR_PASSWORD']]);
    expect([(result.getPrincipal() as User).getPassword(), await stored('ann')]).to.deep.equal([null, '{noop}pw']);
  });

  it('checks exactly one real hash whatever the reason for a refusal', async () => {
    const hashed = `{bcrypt}${await bcrypt.encode('pw')}`;
    const user = (name: string) => userNamed(name).password(hashed);
    const all = [
      user('plain'),
      user('locked').accountLocked(true),
      user('off').disabled(true),
      user('old').accountExpired(true),
      user('stale').credentialsExpired(true),
      user('none').password(null),
    ];
    for (const each of all) users.createUser(each.build());
    const matches = sinon.spy(bcrypt, 'matches');
    const outcomes = [];
    for (const name of ['unknown', 'plain', 'locked', 'off', 'old', 'stale', 'none']) {
      matches.resetHistory();
      outcomes.push((await failureOf(logIn(name, 'wrong'))).name.replace('Exception', ''));
      expect(
        matches.args.map(([raw, hash]) => [raw, hash?.length]),
        name,
      ).to.deep.equal([['wrong', 60]]);
    }
    expect(outcomes.join(' ')).to.equal(
      'BadCredentials BadCredentials Locked Disabled AccountExpired BadCredentials BadCredentials',
    );
    expect(await failureOf(logIn('stale'))).to.be.instanceOf(CredentialsExpiredException);
  });

  it('words an unknown name as it does a wrong password, unless told not to', async () => {
    for (const password of ['wrong', '', null, ['pw'], { toString: 1 }]) {
      expect(String(await failureOf(logIn('ann', password)))).to.equal(String(await failureOf(logIn('nobody', password))));
    }
    provider.setHideUserNotFoundExceptions(false);
    expect(await failureOf(logIn('nobody'))).to.be.instanceOf(UsernameNotFoundException);
  });

  it('never reports a failing service as bad credentials', async () => {
    for (const service of [() => Promise.reject(new Error('broken')), () => null as never]) {
      use(new DaoAuthenticationProvider(service));
      expect(await failureOf(logIn('ann'))).to.be.instanceOf(InternalAuthenticationServiceException);
    }
  });

  it('takes absent account checks as passed, and refuses an async one', async () => {
    const bare = { getUsername: () => 'bare', getPassword: () => '{noop}pw', getAuthorities: () => [] };
    use(new DaoAuthenticationProvider((name) => (name === 'bare' ? bare : { ...bare, isEnabled: (async () => false) as never })));
    expect((await logIn('bare')).getPrincipal()).to.equal(bare);
    expect((await failureOf(logIn('slow'))).message).to.contain('returned a promise');
  });

  it('upgrades a weak hash at a successful login only, and lets in a password too long to upgrade', async () => {
    provider.setUserDetailsPasswordService(users);
    await failureOf(logIn('ann', 'wrong'));
    expect(await stored('ann')).to.equal('{noop}pw');
    await logIn('ann');
    expect(await stored('ann')).to.match(/^\{bcrypt\}/);
    users.createUser(
      userNamed('long')
        .password(`{noop}${'x'.repeat(80)}`)
        .build(),
    );
    expect([(await logIn('ann')).getName(), (await logIn('long', 'x'.repeat(80))).getName()]).to.deep.equal(['ann', 'long']);
  });

  it('refuses a leaked password, once it has proved right', async () => {
    provider.setCompromisedPasswordChecker(async () => new CompromisedPasswordDecision(true));
    expect(await failureOf(logIn('ann'))).to.be.instanceOf(CompromisedPasswordException);
    expect(await failureOf(logIn('ann', 'wrong'))).to.be.instanceOf(BadCredentialsException);
  });

  it('serves repeated logins from its cache, and reloads a cached user who fails', async () => {
    const load = sinon.spy(users, 'loadUserByUsername');
    provider.setUserCache(mapUserCache());
    for (let turn = 0; turn < 3; turn++) await logIn('ann');
    expect(load.callCount).to.equal(1);
    users.updateUser(userNamed('ann').password('{noop}new').build());
    expect((await logIn('ann', 'new')).getName()).to.equal('ann');
    users.deleteUser('ann');
    expect(await failureOf(logIn('ann', 'wrong'))).to.be.instanceOf(BadCredentialsException);
  });

  it('leaves the users of a CachingUserDetailsService whole', async () => {
    const caching = new CachingUserDetailsService(users);
    caching.setUserCache(mapUserCache());
    use(new DaoAuthenticationProvider(caching));
    await logIn('ann');
    users.deleteUser('ann');
    expect((await logIn('ann')).getName()).to.equal('ann');
  });

  it('explains why a service that reuses its user fails at the second login', async () => {
    const only = userNamed('ann').build();
    use(new DaoAuthenticationProvider(() => only));
    await logIn('ann');
    expect((await captureLogs(() => failureOf(logIn('ann'))))[0]?.message).to.contain('give a copy');
  });

  it('refuses a wrong password when an override forgets to await its check, but lets one catch it', async () => {
    class Forgetful extends DaoAuthenticationProvider {
      protected override additionalAuthenticationChecks(user: UserDetails, token: UsernamePasswordAuthenticationToken) {
        super.additionalAuthenticationChecks(user, attempt('copy', token.getCredentials()));
      }
    }
    class Late extends DaoAuthenticationProvider {
      protected override async additionalAuthenticationChecks(user: UserDetails, token: UsernamePasswordAuthenticationToken) {
        await Promise.resolve();
        super.additionalAuthenticationChecks(user, token);
      }
    }
    class Lenient extends DaoAuthenticationProvider {
      protected override async additionalAuthenticationChecks(user: UserDetails, token: UsernamePasswordAuthenticationToken) {
        try {
          await super.additionalAuthenticationChecks(user, token);
        } catch (failure) {
          if (token.getCredentials() !== 'spare') throw failure;
        }
      }
    }
    for (const Type of [Forgetful, Late, Lenient]) {
      use(new Type(users));
      expect(await failureOf(logIn('ann', 'wrong')), Type.name).to.be.instanceOf(BadCredentialsException);
      expect((await logIn('ann')).getName()).to.equal('ann');
    }
    expect((await logIn('ann', 'spare')).getName()).to.equal('ann');
  });

  it('calls each hook of a subclass, and uses its result', async () => {
    const calls: string[] = [];
    class Custom extends DaoAuthenticationProvider {
      protected override doAfterPropertiesSet() {
        calls.push('ready');
      }
      protected override getUserDetailsService() {
        return new InMemoryUserDetailsManager(userNamed('other').build());
      }
      protected override async additionalAuthenticationChecks(user: UserDetails, token: UsernamePasswordAuthenticationToken) {
        calls.push('password');
        await super.additionalAuthenticationChecks(user, token);
      }
      protected override createSuccessAuthentication(principal: unknown, token: Authentication, user: UserDetails) {
        return super.createSuccessAuthentication(`${principal}!`, token, user);
      }
    }
    use(new Custom(users));
    provider.setForcePrincipalAsString(true);
    provider.setPreAuthenticationChecks(() => void calls.push('before'));
    provider.setPostAuthenticationChecks(async () => void calls.push('after'));
    provider.setAuthoritiesMapper(() => AuthorityUtils.createAuthorityList('MAPPED'));
    await provider.afterPropertiesSet();
    const result = await logIn('other');
    expect([result.getPrincipal(), authoritiesOf(result)]).to.deep.equal(['other!', ['MAPPED', 'FACTOR_PASSWORD']]);
    expect(calls).to.deep.equal(['ready', 'before', 'password', 'after']);
  });
});
