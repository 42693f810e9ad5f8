import type { Lambda } from '../../../../../lang/Functions.js';
import { requireSync } from '../../../../../lang/internal/awaitables.js';
import { describeType } from '../../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import { RequestMatcher } from '../RequestMatcher.js';
import { RequestMatcherEntry } from '../RequestMatcherEntry.js';

/** How we call a matcher: a promise is an error, never a match. */
export function matchesRequest(matcher: Pick<RequestMatcher, 'matches'>, request: HttpServletRequest): boolean {
  const answer = matcher.matches(request);
  return typeof answer === 'boolean' ? answer : Boolean(requireSync(answer, matcher, 'matches'));
}

/** `matcher.matcher(request)`, with Java's default where the method is absent. */
export function matchResultOf(matcher: RequestMatcher, request: HttpServletRequest): RequestMatcher.MatchResult {
  if (matcher.matcher) return requireSync(matcher.matcher(request), matcher, 'matcher');
  return matchesRequest(matcher, request) ? RequestMatcher.MatchResult.match() : RequestMatcher.MatchResult.notMatch();
}

/** What the first entry that matches holds, or null. */
export function firstMatchingEntry<T>(entries: readonly RequestMatcherEntry<T>[], request: HttpServletRequest): T | null {
  for (const entry of entries) if (matchesRequest(entry.getRequestMatcher(), request)) return entry.getEntry();
  return null;
}

/** The pairs of a Map, in order, each value passed through `convert`. */
export function toMatcherEntries<G, T>(
  pairs: Iterable<readonly [Lambda<RequestMatcher, 'matches'>, G]>,
  convert: (given: G) => T,
): RequestMatcherEntry<T>[] {
  return Array.from(pairs ?? [], ([matcher, value]) => new RequestMatcherEntry(matcher, convert(value)));
}

/** A matcher's own description, or else its class. */
export function describeMatcher(matcher: RequestMatcher): string {
  return matcher.toString === Object.prototype.toString ? describeType(matcher) : String(matcher);
}
