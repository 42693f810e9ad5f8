import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import sinon from 'sinon';
import { RequestScope } from '../../../src/lang/internal/RequestScope.js';
import { TestingAuthenticationToken } from '../../../src/security/authentication/TestingAuthenticationToken.js';
import { ListeningSecurityContextHolderStrategy } from '../../../src/security/core/context/ListeningSecurityContextHolderStrategy.js';
import type { SecurityContextChangedEvent } from '../../../src/security/core/context/SecurityContextChangedEvent.js';
import { SecurityContextHolder } from '../../../src/security/core/context/SecurityContextHolder.js';
import { SecurityContextImpl } from '../../../src/security/core/context/SecurityContextImpl.js';

const as = (name: string) => new TestingAuthenticationToken(name, null, 'ROLE_USER');
const current = () => SecurityContextHolder.getContext().getAuthentication()?.getName() ?? null;

describe('SecurityContextHolder', () => {
  afterEach(() => SecurityContextHolder.clearContext());

  it('keeps the users of concurrent jobs apart, and leaves the caller as it was', async () => {
    SecurityContextHolder.getContext().setAuthentication(as('caller'));
    const job = (name: string) => SecurityContextHolder.runAs(as(name), () => setImmediate().then(current));
    expect(await Promise.all([job('a'), job('b')])).to.deep.equal(['a', 'b']);
    expect([SecurityContextHolder.runAs(null, current), current()]).to.deep.equal([null, 'caller']);
  });

  it('outside a request, while a server runs, reads as empty and refuses writes with the remedy', () => {
    const stopped = RequestScope.serving();
    try {
      expect(current()).to.equal(null);
      expect(() => SecurityContextHolder.setContext(new SecurityContextImpl(as('a')))).to.throw('runAs');
      expect(() => SecurityContextHolder.getContext().setAuthentication(as('a'))).to.throw('runAs');
      expect(SecurityContextHolder.runAs(as('job'), current)).to.equal('job');
    } finally {
      stopped();
    }
  });

  it('loads a deferred context only when it is read', () => {
    const get = sinon.stub().returns(new SecurityContextImpl(as('a')));
    SecurityContextHolder.setDeferredContext({ get, isGenerated: () => false });
    const deferred = SecurityContextHolder.getDeferredContext();
    expect(get.called).to.equal(false);
    expect(deferred().getAuthentication()?.getName()).to.equal('a');
  });

  it('refuses a promise or a token in place of what it holds', () => {
    expect(() => SecurityContextHolder.getContext().setAuthentication(Promise.resolve(as('a')) as never)).to.throw('await');
    expect(() => SecurityContextHolder.setContext(as('a') as never)).to.throw('Expected a SecurityContext');
  });

  it('in global mode shares one context, which runAs puts back', async () => {
    const usual = SecurityContextHolder.getContextHolderStrategy();
    SecurityContextHolder.setStrategyName(SecurityContextHolder.MODE_GLOBAL);
    try {
      RequestScope.run(() => SecurityContextHolder.getContext().setAuthentication(as('all')));
      expect([await SecurityContextHolder.runAs(as('job'), async () => current()), current()]).to.deep.equal(['job', 'all']);
    } finally {
      SecurityContextHolder.setContextHolderStrategy(usual);
    }
  });
});

describe('ListeningSecurityContextHolderStrategy', () => {
  it('reports a new context once, when it is read, and reports a clearing', () => {
    const events: SecurityContextChangedEvent[] = [];
    const strategy = new ListeningSecurityContextHolderStrategy((event) => void events.push(event));
    const context = new SecurityContextImpl(as('a'));
    strategy.setContext(context);
    expect(events).to.have.length(0);
    strategy.getContext();
    strategy.getContext();
    strategy.clearContext();
    expect(events.map((event) => [event.getNewContext() === context, event.isCleared()])).to.deep.equal([
      [true, false],
      [false, true],
    ]);
  });
});
