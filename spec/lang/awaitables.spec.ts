import { AsyncLocalStorage } from 'node:async_hooks';
import { expect } from 'chai';
import { inTurn, requireSync, tryCatch, tryFinally } from '../../src/lang/internal/awaitables.js';
import { RequestScope } from '../../src/lang/internal/RequestScope.js';
import { failureOf } from '../support/failureOf.js';

describe('awaitable control flow', () => {
  it('stays synchronous until a step gives a promise, and keeps the order', async () => {
    const steps: number[] = [];
    const done = inTurn([1, 2, 3], (step) => (step === 2 ? Promise.resolve().then(() => steps.push(2)) : steps.push(step)));
    expect(steps).to.eql([1]);
    await done;
    expect(steps).to.eql([1, 2, 3]);
  });

  it('awaits a clean-up before it rethrows', async () => {
    let cleaned = false;
    const result = tryFinally(
      () => expect.fail('first'),
      async () => (cleaned = await true),
    );
    expect([(await failureOf(result as Promise<void>)).message, cleaned]).to.eql(['first', true]);
  });

  it('recovers from a throw and from a rejection alike', async () => {
    expect(
      tryCatch(
        () => expect.fail(),
        () => 1,
      ),
    ).to.equal(1);
    expect(
      await tryCatch(
        () => Promise.reject(new Error()),
        () => 2,
      ),
    ).to.equal(2);
  });

  it('refuses a promise from a hook that must answer at once', () => {
    class Slow {}
    expect(() => requireSync(Promise.reject(new Error()), new Slow(), 'matches')).to.throw('Slow.matches() returned a promise');
  });
});

describe('RequestScope', () => {
  it('gives a bound callback its own scope, also when another request calls it', () => {
    const mine = new RequestScope();
    const bound = RequestScope.run(() => AsyncLocalStorage.bind(() => RequestScope.current()), mine);
    expect(RequestScope.run(bound)).to.equal(mine);
  });

  it('has no scope outside a request while a server runs', async () => {
    const stopped = RequestScope.serving();
    try {
      expect(RequestScope.current()).to.be.null;
      const [before, after] = await RequestScope.run(async () => [RequestScope.current(), (await 0, RequestScope.current())]);
      expect(before).to.equal(after).and.not.be.null;
    } finally {
      stopped();
    }
  });
});
