import type { Expected } from '../../../Matchers.js';
import { expecting, requiring } from '../../../internal/expectations.js';
import type { MvcResult } from '../MvcResult.js';
import type { ResultMatcher } from '../ResultMatcher.js';
import { ContentResultMatchers } from './ContentResultMatchers.js';
import { CookieResultMatchers } from './CookieResultMatchers.js';
import { HeaderResultMatchers } from './HeaderResultMatchers.js';
import { JsonPathResultMatchers } from './JsonPathResultMatchers.js';
import { ModelResultMatchers } from './ModelResultMatchers.js';
import { RequestResultMatchers } from './RequestResultMatchers.js';
import { StatusResultMatchers } from './StatusResultMatchers.js';

const locationOf = (result: MvcResult): string | null => result.getResponse().getRedirectedUrl();
const forwardOf = (result: MvcResult): string | null => result.getResponse().getForwardedUrl();

/** Expectations of the status. */
export const status = (): StatusResultMatchers => new StatusResultMatchers();

/** Expectations of the headers. */
export const header = (): HeaderResultMatchers => new HeaderResultMatchers();

/** Expectations of the body. */
export const content = (): ContentResultMatchers => new ContentResultMatchers();

/** Expectations of the cookies. */
export const cookie = (): CookieResultMatchers => new CookieResultMatchers();

/** Expectations of the model. */
export const model = (): ModelResultMatchers => new ModelResultMatchers();

/** Expectations of the request's and the session's attributes. */
export const request = (): RequestResultMatchers => new RequestResultMatchers();

/** Expectations of the view that was rendered. */
export function view(): { name(expected: Expected<string>): ResultMatcher } {
  return {
    name: (expected) => expecting("The view's name", expected, (result) => result.getModelAndView()?.getViewName() ?? null),
  };
}

/** Expectations of a part of a JSON body. With a second argument, it is `jsonPath(expression).value(expected)`. */
export function jsonPath(expression: string): JsonPathResultMatchers;
export function jsonPath(expression: string, expected: Expected): ResultMatcher;
export function jsonPath(expression: string, ...expected: unknown[]): JsonPathResultMatchers | ResultMatcher {
  const matchers = new JsonPathResultMatchers(expression);
  return expected.length > 0 ? matchers.value(expected[0]) : matchers;
}

/** The Location header, exactly. */
export const redirectedUrl = (expected: Expected<string> | null): ResultMatcher =>
  expecting('The redirect', expected, locationOf);

/** The Location header, by an Ant pattern. */
export const redirectedUrlPattern = (pattern: string): ResultMatcher => byPattern('The redirect', pattern, locationOf);

/** The path that the request was forwarded to. */
export const forwardedUrl = (expected: Expected<string> | null): ResultMatcher => expecting('The forward', expected, forwardOf);

/** The path that the request was forwarded to, by an Ant pattern. */
export const forwardedUrlPattern = (pattern: string): ResultMatcher => byPattern('The forward', pattern, forwardOf);

const WILDCARDS: Readonly<Record<string, string>> = {
  '**/': '(?:.*/)?',
  '/**': '(?:/.*)?',
  '**': '.*',
  '*': '[^/]*',
  '?': '[^/]',
};

function byPattern(subject: string, pattern: string, read: (result: MvcResult) => string | null): ResultMatcher {
  const source = pattern.replace(/\*\*\/|\/\*\*$|\*\*|\W/g, (piece) => WILDCARDS[piece] ?? `\\${piece}`);
  return requiring(subject, `a match of ${pattern}`, read, (url) => url !== null && new RegExp(`^${source}$`).test(url));
}

/** The starts of expectations, which are also exported by name. */
export abstract class MockMvcResultMatchers {
  static readonly status: typeof status = status;
  static readonly header: typeof header = header;
  static readonly content: typeof content = content;
  static readonly cookie: typeof cookie = cookie;
  static readonly model: typeof model = model;
  static readonly request: typeof request = request;
  static readonly view: typeof view = view;
  static readonly jsonPath: typeof jsonPath = jsonPath;
  static readonly redirectedUrl: typeof redirectedUrl = redirectedUrl;
  static readonly redirectedUrlPattern: typeof redirectedUrlPattern = redirectedUrlPattern;
  static readonly forwardedUrl: typeof forwardedUrl = forwardedUrl;
  static readonly forwardedUrlPattern: typeof forwardedUrlPattern = forwardedUrlPattern;
}
