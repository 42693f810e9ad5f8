import { mustAwait } from '../../../../lang/internal/ignoredChecks.js';
import type { ServletContext } from '../../../../servlet/ServletContext.js';
import type { Authentication } from '../../../core/Authentication.js';
import { FilterInvocation } from '../../FilterInvocation.js';
import { required } from '../../internal/required.js';

type Question = [string, Authentication | null] | [string | null, string, string | null, Authentication | null];

/** A symbol, so that no method of a user's subclass replaces the check by chance. */
export const ALLOWS = Symbol('allows');

/** Makes up the request that a privilege evaluator is asked about. */
export abstract class PrivilegeEvaluatorBase {
  #servletContext: ServletContext | null = null;

  isAllowed(uri: string, authentication: Authentication | null): Promise<boolean>;
  isAllowed(
    contextPath: string | null,
    uri: string,
    method: string | null,
    authentication: Authentication | null,
  ): Promise<boolean>;
  isAllowed(...args: Question): Promise<boolean> {
    return mustAwait('isAllowed', this.#ask(args));
  }

  setServletContext(servletContext: ServletContext): void {
    this.#servletContext = servletContext;
  }

  /** @internal */
  protected abstract [ALLOWS](invocation: FilterInvocation, caller: Authentication | null): Promise<boolean>;

  async #ask(args: Question): Promise<boolean> {
    const [contextPath, uri, method, caller] = args.length === 2 ? [null, args[0], null, args[1]] : args;
    return this[ALLOWS](new FilterInvocation(contextPath, required(uri, 'URI'), method, this.#servletContext), caller);
  }
}
