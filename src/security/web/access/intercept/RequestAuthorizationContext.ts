import { toMap } from '../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';

/** What a rule decides about: the request, and the path variables that the rule's pattern captured. */
export class RequestAuthorizationContext {
  readonly #request: HttpServletRequest;
  #variables: ReadonlyMap<string, string> | undefined;

  constructor(request: HttpServletRequest, variables?: MapLike<string>) {
    this.#request = request;
    this.#variables = variables === undefined || variables instanceof Map ? variables : toMap(variables);
  }

  getRequest(): HttpServletRequest {
    return this.#request;
  }

  getVariables(): ReadonlyMap<string, string> {
    return (this.#variables ??= new Map());
  }
}
