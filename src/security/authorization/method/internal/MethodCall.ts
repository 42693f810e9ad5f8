import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Class } from '../../../../lang/Class.js';
import { IllegalStateException } from '../../../../lang/Exceptions.js';
import { Implements } from '../../../../lang/Implements.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import { isPromise } from '../../../../lang/internal/awaitables.js';
import { MethodInvocation } from '../MethodInvocation.js';
import type { Method } from './guards.js';
import { describeMethod, type SecuredMethod } from './rules.js';

const logger = LogFactory.getLog('vernal.security.authorization.method');

/** One call on its way through the checks. */
@Implements(MethodInvocation)
export class MethodCall implements MethodInvocation {
  readonly #method: SecuredMethod;
  readonly #names: ReadonlyMap<string, number>;
  readonly #bean: object;
  readonly #args: unknown[];
  #canWait: boolean;

  constructor(method: SecuredMethod, names: ReadonlyMap<string, number>, canWait: boolean, bean: object, args: unknown[]) {
    this.#method = method;
    this.#names = names;
    this.#canWait = canWait;
    this.#bean = bean;
    this.#args = args;
  }

  getMethod(): { getName(): string; getDeclaringClass(): Class } {
    return { getName: () => String(this.#method.name), getDeclaringClass: () => this.#method.declaringClass };
  }

  getArguments(): unknown[] {
    return this.#args;
  }

  getThis(): object {
    return this.#bean;
  }

  /** The position of the parameter of that name, or of `p0` or `a0`. */
  indexOf(name: string): number | undefined {
    return this.#names.get(name) ?? (/^[pa]\d+$/.test(name) ? Number(name.slice(1)) : undefined);
  }

  /** Runs the method itself. */
  run(method: Method): unknown {
    const result = method.apply(this.#bean, this.#args);
    this.#canWait ||= isPromise(result);
    return result;
  }

  /** Lets a promise through only if the caller expects one. */
  answer<T>(what: string, value: Awaitable<T>): Awaitable<T> {
    if (this.#canWait || !isPromise(value)) return value;
    value.then(undefined, () => undefined);
    throw new IllegalStateException(
      `${what} of ${this.toString()} gave a promise, which a synchronous method cannot wait for. Make the method async.`,
    );
  }

  /** For work whose result decides nothing. A synchronous method leaves it running. */
  waitIfPossible(work: Awaitable<void>): Awaitable<void> {
    if (this.#canWait || !isPromise(work)) return work;
    work.then(undefined, (failure: unknown) =>
      logger.error(`A listener to the authorization of ${this.toString()} failed`, failure),
    );
  }

  toString(): string {
    return describeMethod(this.#method.type, this.#method.name);
  }
}
