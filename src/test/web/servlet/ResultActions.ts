import { AssertionError } from 'node:assert';
import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { toError } from '../../../lang/internal/causesOf.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import type { MvcResult } from './MvcResult.js';
import type { ResultHandler } from './ResultHandler.js';
import type { ResultMatcher } from './ResultMatcher.js';

/** A request under way, and what is to be done with its result. Await it: it rejects with the first expectation that fails. */
export class ResultActions implements Promise<MvcResult> {
  readonly [Symbol.toStringTag] = 'ResultActions';
  #work: Promise<MvcResult>;

  /** @internal */
  constructor(work: Promise<MvcResult>) {
    this.#work = work;
  }

  andExpect(matcher: Lambda<ResultMatcher, 'match'>): this {
    return this.#add((result) => runMatcher(matcher, result));
  }

  /** Tries them all, and reports every one that fails. */
  andExpectAll(...matchers: Lambda<ResultMatcher, 'match'>[]): this {
    return this.#add(async (result) => {
      const failures: Error[] = [];
      for (const matcher of matchers)
        await runMatcher(matcher, result).catch((failure: unknown) => failures.push(toError(failure)));
      if (failures.length === 1) throw failures[0] as Error;
      const list = failures.map(({ message }) => `\n- ${message}`).join('');
      if (failures.length > 1) throw new AssertionError({ message: `${failures.length} expectations failed:${list}` });
    });
  }

  andDo(handler: Lambda<ResultHandler, 'handle'>): this {
    return this.#add((result) => (typeof handler === 'function' ? handler(result) : handler.handle(result)));
  }

  andReturn(): Promise<MvcResult> {
    return this.#work;
  }

  then<A = MvcResult, B = never>(
    fulfilled?: ((result: MvcResult) => A | PromiseLike<A>) | null,
    rejected?: ((failure: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this.#work.then(fulfilled, rejected);
  }

  catch<B = never>(rejected?: ((failure: unknown) => B | PromiseLike<B>) | null): Promise<MvcResult | B> {
    return this.#work.catch(rejected);
  }

  finally(action?: (() => void) | null): Promise<MvcResult> {
    return this.#work.finally(action);
  }

  #add(step: (result: MvcResult) => Awaitable<void>): this {
    // The step runs later, when the test's line is no longer on the stack.
    const frames = (new Error().stack ?? '').split('\n').slice(3).join('\n');
    this.#work = this.#work.then(async (result) => {
      try {
        await step(result);
      } catch (failure) {
        if (failure instanceof AssertionError) failure.stack = `AssertionError: ${failure.message}\n${frames}`;
        throw failure;
      }
      return result;
    });
    return this;
  }
}

async function runMatcher(matcher: Lambda<ResultMatcher, 'match'>, result: MvcResult): Promise<void> {
  Assert.isTrue(
    typeof matcher === 'function' || typeof matcher?.match === 'function',
    () => `andExpect takes a matcher such as status().isOk(), but got ${describeType(matcher)}`,
  );
  const answer: unknown = await (typeof matcher === 'function' ? matcher(result) : matcher.match(result));
  if (answer === false) throw new AssertionError({ message: 'An expectation returned false' });
  // `andExpect(status().isOk)` and `andExpect(unauthenticated)` would otherwise check nothing.
  Assert.isTrue(
    typeof matcher !== 'function' || !(answer instanceof Object && 'match' in answer && !('__flags' in answer)),
    'andExpect was given a function that makes a matcher. Call it: status().isOk()',
  );
}
