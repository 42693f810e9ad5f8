import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../../servlet/http/HttpServletRequestWrapper.js';
import { AuthorizationManagerWebInvocationPrivilegeEvaluator } from './AuthorizationManagerWebInvocationPrivilegeEvaluator.js';

/** Gives a made-up request attributes of its own, so that matchers can keep what they parse on it. */
@Implements(AuthorizationManagerWebInvocationPrivilegeEvaluator.HttpServletRequestTransformer)
export class PathPatternRequestTransformer
  implements AuthorizationManagerWebInvocationPrivilegeEvaluator.HttpServletRequestTransformer
{
  transform(request: HttpServletRequest): HttpServletRequest {
    return new RequestWithAttributes(request);
  }
}

class RequestWithAttributes extends HttpServletRequestWrapper {
  readonly #attributes = new Map<string, unknown>();

  override getAttribute<T = unknown>(name: string): T | null {
    return (this.#attributes.get(name) ?? null) as T | null;
  }

  override getAttributeNames(): string[] {
    return [...this.#attributes.keys()];
  }

  override setAttribute(name: string, value: unknown): void {
    if (value == null) this.#attributes.delete(name);
    else this.#attributes.set(name, value);
  }

  override removeAttribute(name: string): void {
    this.#attributes.delete(name);
  }
}
