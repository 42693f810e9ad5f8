import { Assert } from '../../../../../../lang/Assert.js';
import { RegexRequestMatcher } from '../../../../../../security/web/util/matcher/RegexRequestMatcher.js';
import type { RequestMatcher } from '../../../../../../security/web/util/matcher/RequestMatcher.js';
import { HttpMethod } from '../../../../../../web/http/HttpMethod.js';
import { MvcRequestMatcher } from '../../../../web/servlet/util/matcher/MvcRequestMatcher.js';
import { AntPathRequestMatcher } from '../../../../web/util/matcher/AntPathRequestMatcher.js';

/** Patterns, after an optional method. */
export type PatternArguments = string[] | [HttpMethod | null, ...string[]];

function split(args: PatternArguments): [HttpMethod | null, string[]] {
  const [first, ...rest] = args;
  const [method, patterns] = first === null || first instanceof HttpMethod ? [first, rest] : [null, args];
  for (const pattern of patterns) Assert.isInstanceOf(String, pattern, 'Patterns are text, and an array of them needs "..."');
  return [method, patterns as string[]];
}

/** A method alone stands for all its requests. */
export function antMatchersOf(args: PatternArguments): RequestMatcher[] {
  const [method, patterns] = split(args);
  const all = method !== null && patterns.length === 0 ? ['/**'] : patterns;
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
