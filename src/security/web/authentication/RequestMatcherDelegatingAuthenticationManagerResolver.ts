import { Assert } from '../../../lang/Assert.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { AuthenticationServiceException } from '../../authentication/AuthenticationExceptions.js';
import { AuthenticationManager } from '../../authentication/AuthenticationManager.js';
import { AuthenticationManagerResolver } from '../../authentication/AuthenticationManagerResolver.js';
import { firstMatchingEntry } from '../util/matcher/internal/matching.js';
import type { RequestMatcher } from '../util/matcher/RequestMatcher.js';
import { RequestMatcherEntry } from '../util/matcher/RequestMatcherEntry.js';

type Manager = Lambda<AuthenticationManager, 'authenticate'>;

/** Picks the manager of the first matcher that matches. */
@Implements(AuthenticationManagerResolver)
export class RequestMatcherDelegatingAuthenticationManagerResolver implements AuthenticationManagerResolver<HttpServletRequest> {
  readonly #entries: readonly RequestMatcherEntry<AuthenticationManager>[];
  #default = AuthenticationManager.of(() => {
    throw new AuthenticationServiceException(
      'No AuthenticationManager matches this request. Add one, or call setDefaultAuthenticationManager.',
    );
  });

  /** @internal */
  constructor(entries: readonly RequestMatcherEntry<AuthenticationManager>[]) {
    Assert.notEmpty(entries, 'Add a manager for at least one matcher before calling build');
    this.#entries = [...entries];
  }

  static builder(): RequestMatcherDelegatingAuthenticationManagerResolver.Builder {
    return new RequestMatcherDelegatingAuthenticationManagerResolver.Builder();
  }

  resolve(request: HttpServletRequest): AuthenticationManager {
    return firstMatchingEntry(this.#entries, request) ?? this.#default;
  }

  /** For requests that nothing matches. Without one they fail with an AuthenticationServiceException. */
  setDefaultAuthenticationManager(manager: Manager): void {
    this.#default = AuthenticationManager.of(manager);
  }
}

export namespace RequestMatcherDelegatingAuthenticationManagerResolver {
  /** Collects managers in order. */
  export class Builder {
    readonly #entries: RequestMatcherEntry<AuthenticationManager>[] = [];

    add(matcher: Lambda<RequestMatcher, 'matches'>, manager: Manager): this {
      this.#entries.push(new RequestMatcherEntry(matcher, AuthenticationManager.of(manager)));
      return this;
    }

    build(): RequestMatcherDelegatingAuthenticationManagerResolver {
      return new RequestMatcherDelegatingAuthenticationManagerResolver(this.#entries);
    }
  }
}
