import { InitializingBean } from '../../../context/beans/factory/InitializingBean.js';
import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { flatten } from '../../../lang/internal/collections.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AuthenticationException } from '../../core/AuthenticationException.js';
import { AuthenticationEntryPoint } from '../AuthenticationEntryPoint.js';
import { firstMatchingEntry, toMatcherEntries } from '../util/matcher/internal/matching.js';
import type { RequestMatcher } from '../util/matcher/RequestMatcher.js';
import { RequestMatcherEntry } from '../util/matcher/RequestMatcherEntry.js';

type Given = Lambda<AuthenticationEntryPoint, 'commence'>;
type Matcher = Lambda<RequestMatcher, 'matches'>;
type Entry = RequestMatcherEntry<AuthenticationEntryPoint>;

const NO_DEFAULT = 'A DelegatingAuthenticationEntryPoint needs a default. Call setDefaultEntryPoint.';

/** Uses the entry point of the first matcher that matches, or else a default. */
@Implements(AuthenticationEntryPoint, InitializingBean)
export class DelegatingAuthenticationEntryPoint implements AuthenticationEntryPoint, InitializingBean {
  readonly #entries: readonly Entry[];
  #default: AuthenticationEntryPoint | null = null;

  constructor(entryPoints: Iterable<readonly [Matcher, Given]>);
  constructor(defaultEntryPoint: Given, ...entryPoints: (Entry | Iterable<Entry>)[]);
  constructor(first: Iterable<readonly [Matcher, Given]> | Given, ...rest: (Entry | Iterable<Entry>)[]) {
    const listed = Symbol.iterator in first;
    const pairs = listed ? first : flatten<Entry>(rest).map((entry) => [entry.getRequestMatcher(), entry.getEntry()] as const);
    this.#entries = toMatcherEntries<Given, AuthenticationEntryPoint>(pairs, (given) => AuthenticationEntryPoint.of(given));
    Assert.notEmpty(this.#entries, 'A DelegatingAuthenticationEntryPoint needs an entry point for at least one matcher');
    if (!listed) this.#default = AuthenticationEntryPoint.of(first);
  }

  static builder(): DelegatingAuthenticationEntryPoint.Builder {
    return new DelegatingAuthenticationEntryPoint.Builder();
  }

  commence(request: HttpServletRequest, response: HttpServletResponse, exception: AuthenticationException): Awaitable<void> {
    const entryPoint = firstMatchingEntry(this.#entries, request) ?? this.#default;
    Assert.state(entryPoint !== null, NO_DEFAULT);
    return entryPoint.commence(request, response, exception);
  }

  setDefaultEntryPoint(defaultEntryPoint: Given): void {
    this.#default = AuthenticationEntryPoint.of(defaultEntryPoint);
  }

  afterPropertiesSet(): Awaitable<void> {
    Assert.notNull(this.#default, NO_DEFAULT);
  }

  /** @internal For start-up checks. */
  getEntryPoints(): AuthenticationEntryPoint[] {
    return [...this.#entries.map((entry) => entry.getEntry()), ...(this.#default ? [this.#default] : [])];
  }
}

export namespace DelegatingAuthenticationEntryPoint {
  /** Collects entry points in order. Unless a default is given, the first is the default. */
  export class Builder {
    readonly #entries: Entry[] = [];
    #default: AuthenticationEntryPoint | null = null;

    defaultEntryPoint(entryPoint: Given | null): this {
      this.#default = entryPoint && AuthenticationEntryPoint.of(entryPoint);
      return this;
    }

    addEntryPointFor(entryPoint: Given, requestMatcher: Matcher): this {
      this.#entries.push(new RequestMatcherEntry(requestMatcher, AuthenticationEntryPoint.of(entryPoint)));
      return this;
    }

    /** Where there is nothing to choose between, gives the one entry point itself. */
    build(): AuthenticationEntryPoint {
      const fallback = this.#default ?? this.#entries[0]?.getEntry();
      Assert.state(fallback !== undefined, 'Add an entry point, or a default, before calling build');
      const alone = this.#entries.length === (this.#default === null ? 1 : 0);
      return alone ? fallback : new DelegatingAuthenticationEntryPoint(fallback, this.#entries);
    }
  }
}
