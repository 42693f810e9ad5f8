import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import sinon from 'sinon';
import { tryFinally } from '../../../src/lang/internal/awaitables.js';
import { RequestScope } from '../../../src/lang/internal/RequestScope.js';
import { Filter } from '../../../src/servlet/Filter.js';
import { FilterChain } from '../../../src/servlet/FilterChain.js';
import { holdDownstream, runFilters } from '../../../src/servlet/internal/ChainLink.js';
import { labelFilter } from '../../../src/servlet/internal/describeFilter.js';
import { captureLogs } from '../../support/captureLogs.js';
import { failureOf } from '../../support/failureOf.js';

const run = (filters, end) => runFilters(filters.map(Filter.of), FilterChain.of(end), null as never, null as never);

describe('runFilters', () => {
  const careful = {
    returns: (request, response, chain) => chain.doFilter(request, response),
    awaits: async (request, response, chain) => void (await chain.doFilter(request, response)),
    'returns from an async method': async (request, response, chain) => chain.doFilter(request, response),
    'returns a then': (request, response, chain) => chain.doFilter(request, response).then(() => undefined),
    'awaits later': async (request, response, chain) => {
      const rest = chain.doFilter(request, response);
      await sleep(10);
      await rest;
    },
  };
  const forgetful = {
    'is synchronous': (request, response, chain) => void chain.doFilter(request, response),
    'is async': async (request, response, chain) => void chain.doFilter(request, response),
    'awaits something else first': async (request, response, chain) => void (await sleep(1), chain.doFilter(request, response)),
    'outlasts the chain': async (request, response, chain) => void (chain.doFilter(request, response), await sleep(10)),
    'drops a finally': (request, response, chain) => void chain.doFilter(request, response).finally(() => undefined),
  };

  for (const [styles, warnings] of [
    [careful, 0],
    [forgetful, 1],
  ] as const) {
    for (const [style, doFilter] of Object.entries(styles)) {
      it(`waits for the end and passes its failure on, with ${warnings} warning, when a filter ${style}`, async () => {
        const filter = { doFilter };
        labelFilter(filter, 'audit');
        const events: string[] = [];
        const logs = await captureLogs(async () => {
          await run([careful.returns, filter, careful.returns], () => sleep(3).then(() => void events.push('end')));
          events.push('unwound');
          events.push(
            (await failureOf(() => run([filter], () => sleep(3).then(() => Promise.reject(new Error('late')))))).message,
          );
        });
        expect(events).to.eql(['end', 'unwound', 'late']);
        expect(logs.filter(({ message }) => /\(audit\) did not await/.test(message))).to.have.length(warnings);
      });
    }
  }

  it('stays synchronous, and silent, while every step is', async () => {
    const end = sinon.spy();
    const logs = await captureLogs(() => expect(run([careful.returns, forgetful['is synchronous']], end)).to.equal(undefined));
    expect([end.callCount, logs]).to.eql([1, []]);
  });

  it('waits for the rest of the chain before it passes on what a forgetful filter throws', async () => {
    const ended = sinon.spy();
    const filter = (request, response, chain) => {
      chain.doFilter(request, response);
      throw new Error('own');
    };
    expect((await failureOf(() => run([filter], () => sleep(3).then(ended)))).message).to.equal('own');
    expect(ended.called).to.equal(true);
  });

  it('waits for both calls of a filter that continues twice and awaits only the second', async () => {
    const delays = [10, 1];
    const ended = sinon.spy();
    const twice = (request, response, chain) => (chain.doFilter(request, response), chain.doFilter(request, response));
    await run([twice], () => sleep(delays.shift()).then(ended));
    expect(ended.callCount).to.equal(2);
  });

  it('lets a filter retry after a failure that it has seen', async () => {
    const end = sinon.stub().resolves();
    end.onFirstCall().rejects();
    const retry = (request, response, chain) => chain.doFilter(request, response).catch(() => chain.doFilter(request, response));
    expect(await captureLogs(() => run([retry], end))).to.eql([]);
    expect(end.callCount).to.equal(2);
  });

  for (const continues of [false, true]) {
    it(`ignores a call that comes after the filter has returned${continues ? ' the rest of the chain' : ''}`, async () => {
      const end = sinon.stub().resolves();
      let kept;
      await run([(request, response, chain) => ((kept = chain), continues ? chain.doFilter(request, response) : undefined)], end);
      const logs = await captureLogs(() => kept.doFilter());
      expect(end.callCount).to.equal(continues ? 1 : 0);
      expect(logs[0]!.message).to.contain('after it had returned');
    });
  }

  it('notes the filter that did not continue', () => {
    const scope = new RequestScope();
    const stopper = { doFilter: () => undefined };
    RequestScope.run(() => run([careful.returns, stopper, careful.returns], sinon.stub()), scope);
    expect(scope.stoppedBy).to.equal(stopper);
  });
});

describe('holdDownstream', () => {
  it("puts off a base class's clean-up until the chain that its hook forgot has settled", async () => {
    const events: string[] = [];
    const base = (request, response, chain) =>
      tryFinally(
        () => holdDownstream(chain, () => void chain.doFilter(request, response)),
        () => events.push('clean-up'),
      );
    await run([base], () => sleep(3).then(() => void events.push('end')));
    expect(events).to.eql(['end', 'clean-up']);
  });
});
