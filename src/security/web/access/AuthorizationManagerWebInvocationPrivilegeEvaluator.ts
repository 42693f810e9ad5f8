import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { mustAwait } from '../../../lang/internal/ignoredChecks.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import { ServletContextAware } from '../../../web/context/ServletContextAware.js';
import { AuthorizationManager } from '../../authorization/AuthorizationManager.js';
import { decide, isGranted } from '../../authorization/internal/results.js';
import type { Authentication } from '../../core/Authentication.js';
import { FilterInvocation } from '../FilterInvocation.js';
import { WebInvocationPrivilegeEvaluator } from './WebInvocationPrivilegeEvaluator.js';

type Transformer = AuthorizationManagerWebInvocationPrivilegeEvaluator.HttpServletRequestTransformer;
type Question = [string, Authentication | null] | [string | null, string, string | null, Authentication | null];

/** Puts a made-up request to an AuthorizationManager. */
@Implements(WebInvocationPrivilegeEvaluator, ServletContextAware)
export class AuthorizationManagerWebInvocationPrivilegeEvaluator implements WebInvocationPrivilegeEvaluator, ServletContextAware {
  readonly #manager: AuthorizationManager<HttpServletRequest>;
  #servletContext: ServletContext | null = null;
  #transformer: Transformer = AuthorizationManagerWebInvocationPrivilegeEvaluator.HttpServletRequestTransformer.IDENTITY;

  constructor(authorizationManager: Lambda<AuthorizationManager<HttpServletRequest>, 'authorize'>) {
    this.#manager = AuthorizationManager.of(authorizationManager);
  }

  isAllowed(uri: string, authentication: Authentication | null): Promise<boolean>;
  isAllowed(
    contextPath: string | null,
    uri: string,
    method: string | null,
    authentication: Authentication | null,
  ): Promise<boolean>;
  isAllowed(...args: Question): Promise<boolean> {
    return mustAwait('isAllowed', this.#isAllowed(args));
  }

  async #isAllowed(args: Question): Promise<boolean> {
    const [contextPath, uri, method, authentication] = args.length === 2 ? [null, args[0], null, args[1]] : args;
    const invocation = new FilterInvocation(contextPath, uri, method, this.#servletContext);
    const request = this.#transformer.transform(invocation.getHttpRequest());
    const result = await decide(this.#manager, () => authentication as Authentication, request);
    return result === null || isGranted(result);
  }

  setServletContext(servletContext: ServletContext): void {
    this.#servletContext = servletContext;
  }

  setRequestTransformer(requestTransformer: Lambda<Transformer, 'transform'>): void {
    this.#transformer = AuthorizationManagerWebInvocationPrivilegeEvaluator.HttpServletRequestTransformer.of(requestTransformer);
  }
}

export namespace AuthorizationManagerWebInvocationPrivilegeEvaluator {
  /** Prepares the made-up request before the rules see it. */
  @Interface({ methods: ['transform'] })
  export abstract class HttpServletRequestTransformer {
    /** Leaves the request as it is. */
    static readonly IDENTITY: HttpServletRequestTransformer = { transform: (request) => request };

    abstract transform(request: HttpServletRequest): HttpServletRequest;

    /** Makes one from a function. */
    static of(implementation: Lambda<HttpServletRequestTransformer, 'transform'>): HttpServletRequestTransformer {
      return adapt(HttpServletRequestTransformer, 'transform', implementation);
    }
  }
}
