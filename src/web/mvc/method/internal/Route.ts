import { lowerAscii } from '../../../../lang/internal/ascii.js';
import { DispatcherType } from '../../../../servlet/DispatcherType.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { HttpMediaTypeNotAcceptableException } from '../../../HttpRequestExceptions.js';
import { RequestBody } from '../../../bind/annotation/BindingAnnotations.js';
import type { RequestMappingOptions } from '../../../bind/annotation/RequestMapping.js';
import { MediaType } from '../../../http/MediaType.js';
import type { HandlerMethod } from '../../../method/HandlerMethod.js';
import { listOf } from '../../../method/internal/annotations.js';
import type { PathContainer } from '../../../pattern/PathContainer.js';
import { PathPattern } from '../../../pattern/PathPattern.js';
import { PathPatternParser } from '../../../pattern/PathPatternParser.js';
import {
  type Expression,
  type MediaExpression,
  acceptHeader,
  compareExpressions,
  compareMedia,
  compareProduces,
  consumesHolds,
  contentTypeOf,
  headerHolds,
  parameterHolds,
  parseExpression,
  parseMediaExpression,
  producesHolds,
} from './conditions.js';

/** A route, with those of its alternatives that suit one request. */
export interface Match {
  readonly route: Route;
  /** The most specific first. */
  readonly patterns: readonly PathPattern[];
  /** Null when the route takes any. */
  readonly method: string | null;
  readonly consumes: readonly MediaExpression[];
  readonly produces: readonly MediaExpression[];
}

const NONE: readonly never[] = [];
const unique = <T>(items: T[]): T[] => [...new Set(items)];

function patternsOf(
  type: RequestMappingOptions,
  method: RequestMappingOptions,
  resolve: (text: string) => string,
): PathPattern[] {
  const parser = PathPatternParser.defaultInstance;
  const parse = ({ path, value }: RequestMappingOptions): PathPattern[] => {
    const texts = listOf(path ?? value);
    return (texts.length > 0 ? texts : ['']).map((text) => parser.parse(parser.initFullPathPattern(resolve(text))));
  };
  const texts = unique(parse(type).flatMap((outer) => parse(method).map((inner) => outer.combine(inner).getPatternString())));
  return (texts.length === 1 && texts[0] === '' ? ['', '/'] : texts)
    .map((text) => parser.parse(text))
    .sort(PathPattern.SPECIFICITY_COMPARATOR);
}

/** `consumes` or `produces`, with what `headers` says of the matching header. */
function mediaOf(options: RequestMappingOptions, kind: 'consumes' | 'produces'): MediaExpression[] | null {
  const fromHeaders = listOf(options.headers)
    .map(parseExpression)
    .filter(({ name }) => lowerAscii(name) === (kind === 'consumes' ? 'content-type' : 'accept'))
    .flatMap(({ value, negated }) => MediaType.parseMediaTypes(value).map((type) => ({ type, negated })));
  const all = [...fromHeaders, ...listOf(options[kind]).map(parseMediaExpression)];
  return all.length > 0 ? all.sort(compareMedia) : null;
}

function hasBody(request: HttpServletRequest): boolean {
  return Boolean(request.getHeader('Transfer-Encoding')) || Number(request.getHeader('Content-Length')) > 0;
}

/** A handler method, and the conditions of its class and its own combined. */
export class Route {
  readonly patterns: readonly PathPattern[];
  readonly methods: readonly string[];
  readonly params: readonly Expression[];
  readonly headers: readonly Expression[];
  readonly consumes: readonly MediaExpression[];
  readonly produces: readonly MediaExpression[];
  readonly #bodyOptional: boolean;

  constructor(
    readonly handler: HandlerMethod,
    type: RequestMappingOptions,
    method: RequestMappingOptions,
    resolve: (text: string) => string,
  ) {
    const both = (kind: 'params' | 'headers'): Expression[] =>
      unique([...listOf(type[kind]), ...listOf(method[kind])]).map(parseExpression);
    this.patterns = patternsOf(type, method, resolve);
    this.methods = unique([...listOf(type.method), ...listOf(method.method)].map(String));
    this.params = both('params');
    this.headers = both('headers').filter(({ name }) => !/^(accept|content-type)$/i.test(name));
    this.consumes = mediaOf(method, 'consumes') ?? mediaOf(type, 'consumes') ?? NONE;
    this.produces = mediaOf(method, 'produces') ?? mediaOf(type, 'produces') ?? NONE;
    this.#bodyOptional = handler
      .getMethodParameters()
      .some((parameter) => parameter.getParameterAnnotation(RequestBody)?.required === false);
  }

  /** For a preflight, `preflight` is the method that it asks about; the headers and body of the real request are not known yet. */
  match(request: HttpServletRequest, path: PathContainer, preflight: string | null): Match | null {
    const method = this.matchMethod(request, preflight);
    if (method === undefined) return null;
    const patterns = this.patterns.filter((pattern) => pattern.matches(path));
    if (patterns.length === 0 || !this.matchesParams(request)) return null;
    if (preflight !== null) return { route: this, patterns, method, consumes: NONE, produces: NONE };
    for (const header of this.headers) if (!headerHolds(header, request)) return null;
    const consumes = this.matchConsumes(request);
    const produces = consumes && this.matchProduces(request);
    return produces && { route: this, patterns, method, consumes, produces };
  }

  /** Undefined when it does not match. A route for any method leaves OPTIONS to the automatic answer. */
  matchMethod(request: HttpServletRequest, preflight: string | null): string | null | undefined {
    const method = preflight ?? request.getMethod();
    if (this.methods.length === 0) {
      return method !== 'OPTIONS' || preflight !== null || request.getDispatcherType() === DispatcherType.ERROR
        ? null
        : undefined;
    }
    if (this.methods.includes(method)) return method;
    return method === 'HEAD' && this.methods.includes('GET') ? 'GET' : undefined;
  }

  matchesParams(request: HttpServletRequest): boolean {
    for (const param of this.params) if (!parameterHolds(param, request)) return false;
    return true;
  }

  matchConsumes(request: HttpServletRequest): readonly MediaExpression[] | null {
    if (this.consumes.length === 0 || (this.#bodyOptional && !hasBody(request))) return NONE;
    const type = contentTypeOf(request.getContentType());
    const holding = this.consumes.filter((expression) => type !== null && consumesHolds(expression, type));
    return holding.length > 0 ? holding : null;
  }

  matchProduces(request: HttpServletRequest): readonly MediaExpression[] | null {
    if (this.produces.length === 0) return NONE;
    const accepted = acceptedBy(request);
    const holding = this.produces.filter((expression) => accepted.length > 0 && producesHolds(expression, accepted));
    return holding.length > 0 ? holding : MediaType.ALL.isPresentIn(accepted) ? NONE : null;
  }

  /** Its conditions. Two routes with the same text cannot be told apart. */
  toString(): string {
    const media = (expressions: readonly MediaExpression[]): string[] =>
      expressions.map(({ type, negated }) => (negated ? '!' : '') + type.toString());
    const conditions = {
      '': this.methods,
      'path ': this.patterns.map((pattern) => `"${pattern.getPatternString()}"`),
      'params ': this.params.map(({ text }) => text),
      'headers ': this.headers.map(({ text }) => text),
      'consumes ': media(this.consumes),
      'produces ': media(this.produces),
    };
    return Object.entries(conditions)
      .flatMap(([label, texts]) => (texts.length > 0 ? [label + texts.toSorted().join(', ')] : []))
      .join(' ');
  }
}

/** Empty when the header is malformed. */
function acceptedBy(request: HttpServletRequest): readonly MediaType[] {
  try {
    return acceptHeader.resolveMediaTypes(request);
  } catch (failure) {
    if (failure instanceof HttpMediaTypeNotAcceptableException) return NONE;
    throw failure;
  }
}

/** Negative when the left one suits the request better. */
export function compareMatches(left: Match, right: Match, request: HttpServletRequest): number {
  const rank = ({ method }: Match): number => (method === null ? 2 : method === 'HEAD' ? 0 : 1);
  const byMethod = rank(left) - rank(right);
  const [ours, theirs] = [left.consumes[0], right.consumes[0]];
  return (
    (request.getMethod() === 'HEAD' ? byMethod : 0) ||
    left.patterns.map((pattern, index) => (right.patterns[index] ? pattern.compareTo(right.patterns[index]) : 0)).find(Boolean) ||
    right.patterns.length - left.patterns.length ||
    compareExpressions(left.route.params, right.route.params) ||
    compareExpressions(left.route.headers, right.route.headers) ||
    (ours && theirs ? compareMedia(ours, theirs) : right.consumes.length - left.consumes.length) ||
    (left.produces.length + right.produces.length > 0
      ? compareProduces(left.produces, right.produces, acceptedBy(request))
      : 0) ||
    byMethod
  );
}
