import type { Lambda } from '../../../../lang/Functions.js';
import { toMap } from '../../../../lang/internal/collections.js';
import { Interface, adapt } from '../../../../lang/internal/interfaces.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';

/** Decides whether a request is one of a kind. It must answer at once. */
@Interface({ methods: ['matches'] })
export abstract class RequestMatcher {
  abstract matches(request: HttpServletRequest): boolean;
  /** The answer together with any path variables. When absent, `matches` decides and there are none. */
  matcher?(request: HttpServletRequest): RequestMatcher.MatchResult;

  /** Makes one from a function. */
  static of(implementation: Lambda<RequestMatcher, 'matches'>): RequestMatcher {
    return adapt(RequestMatcher, 'matches', implementation);
  }
}

export namespace RequestMatcher {
  /** Whether a request matched, and the variables that its match captured. */
  export class MatchResult {
    readonly #match: boolean;
    #variables: Map<string, string> | null;

    private constructor(match: boolean, variables: Map<string, string> | null) {
      this.#match = match;
      this.#variables = variables;
    }

    static match(variables?: MapLike<string>): MatchResult {
      return new MatchResult(true, variables ? toMap(variables) : null);
    }

    static notMatch(): MatchResult {
      return new MatchResult(false, null);
    }

    isMatch(): boolean {
      return this.#match;
    }

    getVariables(): Map<string, string> {
      return (this.#variables ??= new Map<string, string>());
    }
  }
}
