import { Assert } from '../../../../lang/Assert.js';
import { Implements } from '../../../../lang/Implements.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { areEqual, flatten } from '../../../../lang/internal/collections.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { ContentNegotiationStrategy } from '../../../../web/accept/ContentNegotiationStrategy.js';
import { HeaderContentNegotiationStrategy } from '../../../../web/accept/HeaderContentNegotiationStrategy.js';
import { MediaType } from '../../../../web/http/MediaType.js';
import { HttpMediaTypeNotAcceptableException } from '../../../../web/HttpRequestExceptions.js';
import { RequestMatcher } from './RequestMatcher.js';

type Types = (MediaType | Iterable<MediaType>)[];

/** Matches a request that accepts one of some media types. A malformed Accept header matches nothing. */
@Implements(RequestMatcher)
export class MediaTypeRequestMatcher implements RequestMatcher {
  readonly #strategy: ContentNegotiationStrategy;
  readonly #types: readonly MediaType[];
  #ignored: readonly MediaType[] = [];
  #useEquals = false;

  constructor(...matchingMediaTypes: Types);
  constructor(contentNegotiationStrategy: ContentNegotiationStrategy, ...matchingMediaTypes: Types);
  constructor(...given: (ContentNegotiationStrategy | Types[number])[]) {
    const strategy = given[0] instanceof ContentNegotiationStrategy ? given[0] : null;
    this.#strategy = strategy ?? new HeaderContentNegotiationStrategy();
    this.#types = flatten<MediaType>(given.slice(strategy ? 1 : 0) as Types);
    Assert.notEmpty(this.#types, 'A MediaTypeRequestMatcher needs at least one media type');
    for (const type of this.#types) Assert.isInstanceOf(MediaType, type, 'Pass a constant such as MediaType.TEXT_HTML');
  }

  matches(request: HttpServletRequest): boolean {
    for (const accepted of this.#acceptedBy(request)) {
      if (this.#ignored.some((ignored) => accepted.includes(ignored))) continue;
      if (this.#useEquals) return this.#types.some((type) => type.equals(accepted));
      if (this.#types.some((type) => type.isCompatibleWith(accepted))) return true;
    }
    return false;
  }

  /** When true, only the most wanted type counts, and it must be equal rather than compatible. */
  @Takes(Boolean)
  setUseEquals(useEquals: boolean): void {
    this.#useEquals = useEquals;
  }

  /** Passes over each accepted type that includes one of these; usually `MediaType.ALL`. */
  @Takes([MediaType])
  setIgnoredMediaTypes(ignoredMediaTypes: Iterable<MediaType>): void {
    this.#ignored = [...ignoredMediaTypes];
  }

  equals(other: unknown): boolean {
    return (
      other instanceof MediaTypeRequestMatcher &&
      this.#strategy.constructor === other.#strategy.constructor &&
      areEqual([this.#types, this.#ignored, this.#useEquals], [other.#types, other.#ignored, other.#useEquals])
    );
  }

  toString(): string {
    return `MediaType [${this.#types.join(', ')}${this.#useEquals ? '; exactly' : ''}]`;
  }

  #acceptedBy(request: HttpServletRequest): readonly MediaType[] {
    try {
      return requireSync(this.#strategy.resolveMediaTypes(request), this.#strategy, 'resolveMediaTypes');
    } catch (failure) {
      if (failure instanceof HttpMediaTypeNotAcceptableException) return [];
      throw failure;
    }
  }
}
