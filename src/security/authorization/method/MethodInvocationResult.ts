import { Assert } from '../../../lang/Assert.js';
import type { MethodInvocation } from './MethodInvocation.js';

/** A call, with the value that it returned. */
export class MethodInvocationResult {
  readonly #invocation: MethodInvocation;
  readonly #result: unknown;

  constructor(methodInvocation: MethodInvocation, result: unknown) {
    Assert.notNull(methodInvocation, 'A MethodInvocationResult needs its invocation');
    this.#invocation = methodInvocation;
    this.#result = result ?? null;
  }

  getMethodInvocation(): MethodInvocation {
    return this.#invocation;
  }

  getResult(): unknown {
    return this.#result;
  }
}
