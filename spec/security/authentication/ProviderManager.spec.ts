import { expect } from 'chai';
import { IllegalStateException } from '../../../src/lang/Exceptions.js';
import { AnonymousAuthenticationProvider } from '../../../src/security/authentication/AnonymousAuthenticationProvider.js';
import { AnonymousAuthenticationToken } from '../../../src/security/authentication/AnonymousAuthenticationToken.js';
import {
  BadCredentialsException,
  DisabledException,
  InternalAuthenticationServiceException,
  LockedException,
} from '../../../src/security/authentication/AuthenticationExceptions.js';
import type { AuthenticationManager } from '../../../src/security/authentication/AuthenticationManager.js';
import type { AuthenticationProvider } from '../../../src/security/authentication/AuthenticationProvider.js';
import { DefaultAuthenticationEventPublisher } from '../../../src/security/authentication/DefaultAuthenticationEventPublisher.js';
import {
  AuthenticationFailureExpiredEvent,
  AuthenticationFailureLockedEvent,
} from '../../../src/security/authentication/event/AuthenticationEvents.js';
import { ProviderManager } from '../../../src/security/authentication/ProviderManager.js';
import { RememberMeAuthenticationProvider } from '../../../src/security/authentication/RememberMeAuthenticationProvider.js';
import { RememberMeAuthenticationToken } from '../../../src/security/authentication/RememberMeAuthenticationToken.js';
import { TestingAuthenticationProvider } from '../../../src/security/authentication/TestingAuthenticationProvider.js';
import { UsernamePasswordAuthenticationToken } from '../../../src/security/authentication/UsernamePasswordAuthenticationToken.js';
import type { Authentication } from '../../../src/security/core/Authentication.js';
import { AuthorityUtils } from '../../../src/security/core/authority/AuthorityUtils.js';
import { failureOf } from '../../support/failureOf.js';
import { attempt } from '../../support/logins.js';

const accepting = () => new UsernamePasswordAuthenticationToken('ann', 'pw', []);
const provider = (answer: unknown) => ({
  supports: () => true,
  authenticate: async () => {
    if (answer instanceof Error) throw answer;
    return answer as Authentication;
  },
});

describe('ProviderManager', () => {
  let events: string[];
  let publisher: DefaultAuthenticationEventPublisher;
  const manager = (providers: AuthenticationProvider[], parent?: AuthenticationManager) => {
    const made = new ProviderManager(providers, parent);
    made.setAuthenticationEventPublisher(publisher);
    return made;
  };

  beforeEach(() => {
    events = [];
    publisher = new DefaultAuthenticationEventPublisher(async (event) => void events.push(event.constructor.name));
  });

  it('passes over refusals and abstentions, copies the details and erases the password', async () => {
    const request = attempt('ann');
    request.setDetails('address');
    const result = await manager([
      provider(new BadCredentialsException('no')),
      provider(null),
      provider(accepting()),
    ]).authenticate(request);
    expect([result.getDetails(), result.getCredentials(), events]).to.deep.equal([
      'address',
      null,
      ['AuthenticationSuccessEvent'],
    ]);
  });

  it('stops at a locked account or an internal failure', async () => {
    for (const refusal of [new LockedException('no'), new InternalAuthenticationServiceException('no')]) {
      expect(await failureOf(manager([provider(refusal), provider(accepting())]).authenticate(attempt('ann')))).to.equal(refusal);
      expect(refusal.getAuthenticationRequest()?.getName()).to.equal('ann');
    }
    expect(events).to.deep.equal(['AuthenticationFailureLockedEvent']);
  });

  it('falls back on its parent, and publishes each outcome once', async () => {
    await manager([provider(new BadCredentialsException('no'))], manager([provider(accepting())])).authenticate(attempt('ann'));
    await failureOf(manager([provider(null)], manager([provider(new DisabledException('no'))])).authenticate(attempt('ann')));
    expect(events).to.deep.equal(['AuthenticationSuccessEvent', 'AuthenticationFailureDisabledEvent']);
  });

  it('keeps its own refusal when the parent has no provider for the token', async () => {
    const parent = new ProviderManager(new TestingAuthenticationProvider());
    expect(
      await failureOf(manager([provider(new BadCredentialsException('no'))], parent).authenticate(attempt('a'))),
    ).to.be.instanceOf(BadCredentialsException);
    expect((await failureOf(parent.authenticate(attempt('a')))).message).to.contain('UsernamePasswordAuthenticationToken');
  });

  it('takes neither true nor a promise for an answer', async () => {
    expect(await failureOf(manager([provider(true)]).authenticate(attempt('a')))).to.be.instanceOf(IllegalStateException);
    const slow = { ...provider(accepting()), supports: (async () => false) as never };
    expect((await failureOf(manager([slow]).authenticate(attempt('a')))).message).to.contain('returned a promise');
  });

  it('publishes a failure of the application’s own class only once it is mapped', async () => {
    class Suspicious extends BadCredentialsException {}
    const refuse = () => failureOf(manager([provider(new Suspicious('no'))]).authenticate(attempt('a')));
    await refuse();
    publisher.setDefaultAuthenticationFailureEvent(AuthenticationFailureExpiredEvent);
    await refuse();
    publisher.setAdditionalExceptionMappings(new Map([[Suspicious, AuthenticationFailureLockedEvent]]));
    await refuse();
    expect(events).to.deep.equal(['AuthenticationFailureExpiredEvent', 'AuthenticationFailureLockedEvent']);
  });

  it('accepts anonymous and remembered tokens only with their provider’s key', async () => {
    const keyed = manager([new AnonymousAuthenticationProvider('key'), new RememberMeAuthenticationProvider('key')]);
    for (const Type of [AnonymousAuthenticationToken, RememberMeAuthenticationToken]) {
      const token = (key: string) => new Type(key, 'ann', AuthorityUtils.createAuthorityList('A'));
      expect((await keyed.authenticate(token('key'))).getName()).to.equal('ann');
      expect(await failureOf(keyed.authenticate(token('other')))).to.be.instanceOf(BadCredentialsException);
    }
  });
});
