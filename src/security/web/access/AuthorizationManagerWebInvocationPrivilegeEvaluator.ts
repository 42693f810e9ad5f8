import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { ServletContextAware } from '../../../web/context/ServletContextAware.js';
import { AuthorizationManager } from '../../authorization/AuthorizationManager.js';
import { decide, isGranted } from '../../authorization/internal/results.js';
import type { Authentication } from '../../core/Authentication.js';
import type { FilterInvocation } from '../FilterInvocation.js';
import { ALLOWS, PrivilegeEvaluatorBase } from './internal/PrivilegeEvaluatorBase.js';
import { WebInvocationPrivilegeEvaluator } from './WebInvocationPrivilegeEvaluator.js';

type Transformer = AuthorizationManagerWebInvocationPrivilegeEvaluator.HttpServletRequestTransformer;
/** Puts a made-up request to an AuthorizationManager. */
@Implements(WebInvocationPrivilegeEvaluator, ServletContextAware)
export class AuthorizationManagerWebInvocationPrivilegeEvaluator
  extends PrivilegeEvaluatorBase
  implements WebInvocationPrivilegeEvaluator, ServletContextAware
{
  readonly #manager: AuthorizationManager<HttpServletRequest>;
  #transformer: Transformer = AuthorizationManagerWebInvocationPrivilegeEvaluator.HttpServletRequestTransformer.IDENTITY;

  constructor(authorizationManager: Lambda<AuthorizationManager<HttpServletRequest>, 'authorize'>) {
    super();
    this.#manager = AuthorizationManager.of(authorizationManager);
  }

  /** @internal */
  protected async [ALLOWS](invocation: FilterInvocation, caller: Authentication | null): Promise<boolean> {
    const request = this.#transformer.transform(invocation.getHttpRequest());
    const result = await decide(this.#manager, () => caller as Authentication, request);
    return result === null || isGranted(result);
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
