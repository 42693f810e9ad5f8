import type { SecurityContext } from '../../../../security/core/context/SecurityContext.js';
import type { ConfigAttribute } from '../ConfigAttribute.js';

/**
 * What an interceptor keeps from before an invocation until after it.
 * @deprecated Use AuthorizationFilter, which keeps nothing.
 */
export class InterceptorStatusToken {
  readonly #context: SecurityContext;
  readonly #refreshRequired: boolean;
  readonly #attributes: readonly ConfigAttribute[];
  readonly #secureObject: unknown;

  constructor(
    securityContext: SecurityContext,
    contextHolderRefreshRequired: boolean,
    attributes: readonly ConfigAttribute[],
    secureObject: unknown,
  ) {
    this.#context = securityContext;
    this.#refreshRequired = contextHolderRefreshRequired;
    this.#attributes = attributes;
    this.#secureObject = secureObject;
  }

  getAttributes(): readonly ConfigAttribute[] {
    return this.#attributes;
  }

  getSecurityContext(): SecurityContext {
    return this.#context;
  }

  getSecureObject(): unknown {
    return this.#secureObject;
  }

  /** Whether the context is to be put back into the holder afterwards. */
  isContextHolderRefreshRequired(): boolean {
    return this.#refreshRequired;
  }
}
