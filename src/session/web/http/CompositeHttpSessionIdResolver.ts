import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { HttpSessionIdResolver } from './HttpSessionIdResolver.js';

/** Accepts the id from any of several resolvers, and tells the client through all. */
@Implements(HttpSessionIdResolver)
export class CompositeHttpSessionIdResolver implements HttpSessionIdResolver {
  readonly #resolvers: readonly HttpSessionIdResolver[];

  constructor(...resolvers: HttpSessionIdResolver[]) {
    Assert.notEmpty(resolvers, 'CompositeHttpSessionIdResolver needs at least one resolver');
    Assert.noNullElements(resolvers, 'A resolver must not be null');
    this.#resolvers = resolvers;
  }

  resolveSessionIds(request: HttpServletRequest): string[] {
    return [
      ...new Set(this.#resolvers.flatMap((each) => requireSync(each.resolveSessionIds(request), each, 'resolveSessionIds'))),
    ];
  }

  setSessionId(request: HttpServletRequest, response: HttpServletResponse, sessionId: string): void {
    for (const each of this.#resolvers) requireSync(each.setSessionId(request, response, sessionId), each, 'setSessionId');
  }

  expireSession(request: HttpServletRequest, response: HttpServletResponse): void {
    for (const each of this.#resolvers) requireSync(each.expireSession(request, response), each, 'expireSession');
  }
}
