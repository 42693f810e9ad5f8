import { Assert } from '../../../../lang/Assert.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { RequestMatcher } from '../../util/matcher/RequestMatcher.js';
import { HeaderWriter } from '../HeaderWriter.js';
import { setIfAbsent } from '../internal/headerValues.js';

const ONE_YEAR = 31_536_000;

/** Writes `Strict-Transport-Security`, unless it is set. By default: only over HTTPS, for a year, and with subdomains. */
@Implements(HeaderWriter)
export class HstsHeaderWriter implements HeaderWriter {
  #matcher: RequestMatcher | null = null;
  #maxAge = ONE_YEAR;
  #includeSubDomains = true;
  #preload = false;
  #value = '';

  constructor(includeSubDomains?: boolean);
  constructor(maxAgeInSeconds: number, includeSubDomains?: boolean, preload?: boolean);
  constructor(
    requestMatcher: Lambda<RequestMatcher, 'matches'>,
    maxAgeInSeconds: number,
    includeSubDomains: boolean,
    preload?: boolean,
  );
  constructor(...args: unknown[]) {
    if (typeof args[0] === 'boolean') args.unshift(ONE_YEAR);
    else if (args[0] !== undefined && typeof args[0] !== 'number') this.setRequestMatcher(args.shift() as RequestMatcher);
    const [maxAge = ONE_YEAR, includeSubDomains = true, preload = false] = args as [number?, boolean?, boolean?];
    this.#includeSubDomains = includeSubDomains;
    this.#preload = preload;
    this.setMaxAgeInSeconds(maxAge);
  }

  writeHeaders(request: HttpServletRequest, response: HttpServletResponse): void {
    const wanted =
      this.#matcher === null ? request.isSecure() : requireSync(this.#matcher.matches(request), this.#matcher, 'matches');
    if (wanted) setIfAbsent(response, 'Strict-Transport-Security', this.#value);
  }

  setRequestMatcher(requestMatcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#matcher = RequestMatcher.of(requestMatcher);
  }

  @Takes(Number)
  setMaxAgeInSeconds(maxAgeInSeconds: number): void {
    Assert.isTrue(
      Number.isSafeInteger(maxAgeInSeconds) && maxAgeInSeconds >= 0,
      'The HSTS age must be a whole number of seconds, 0 or more',
    );
    this.#maxAge = maxAgeInSeconds;
    this.#compose();
  }

  @Takes(Boolean)
  setIncludeSubDomains(includeSubDomains: boolean): void {
    this.#includeSubDomains = includeSubDomains;
    this.#compose();
  }

  @Takes(Boolean)
  setPreload(preload: boolean): void {
    this.#preload = preload;
    this.#compose();
  }

  #compose(): void {
    this.#value = `max-age=${this.#maxAge}${this.#includeSubDomains ? ' ; includeSubDomains' : ''}${this.#preload ? ' ; preload' : ''}`;
  }
}
