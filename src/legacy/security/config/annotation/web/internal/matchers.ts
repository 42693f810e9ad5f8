import { Assert } from '../../../../../../lang/Assert.js';
import { flatten } from '../../../../../../lang/internal/collections.js';
import { RegexRequestMatcher } from '../../../../../../security/web/util/matcher/RegexRequestMatcher.js';
import type { RequestMatcher } from '../../../../../../security/web/util/matcher/RequestMatcher.js';
import { HttpMethod } from '../../../../../../web/http/HttpMethod.js';
import { MvcRequestMatcher } from '../../../../web/servlet/util/matcher/MvcRequestMatcher.js';
import { AntPathRequestMatcher } from '../../../../web/util/matcher/AntPathRequestMatcher.js';

/** Patterns, after an optional method. */
export type PatternArguments = string[] | [HttpMethod | null, ...string[]];

function split(args: PatternArguments): [HttpMethod | null, string[]] {
  const [first, ...rest] = args;
  const [method, given] = first === null || first instanceof HttpMethod ? [first, rest] : [null, args];
  const patterns = flatten<unknown>(given);
  for (const pattern of patterns) Assert.isInstanceOf(String, pattern, 'Patterns must be text');
  return [method, patterns as string[]];
}

/** A method alone stands for all its requests, but with an empty array for none. */
export function antMatchersOf(args: PatternArguments): RequestMatcher[] {
  const [method, patterns] = split(args);
  const all = method !== null && args.length === 1 ? ['/**'] : patterns;
  return all.map((pattern) => new AntPathRequestMatcher(pattern, method?.name() ?? null));
}

export function regexMatchersOf(args: PatternArguments): RequestMatcher[] {
  const [method, patterns] = split(args);
  return patterns.map((pattern) => new RegexRequestMatcher(pattern, method?.name() ?? null));
}

export function mvcMatchersOf(args: PatternArguments): MvcRequestMatcher[] {
  const [method, patterns] = split(args);
  return patterns.map((pattern) => {
    const matcher = new MvcRequestMatcher(null, pattern);
    matcher.setMethod(method);
    return matcher;
  });
}

export function limitToServlet(matchers: readonly RequestMatcher[], servletPath: string): void {
  for (const matcher of matchers) if (matcher instanceof MvcRequestMatcher) matcher.setServletPath(servletPath);
}
