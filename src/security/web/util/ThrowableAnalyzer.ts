import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import type { Lambda } from '../../../lang/Functions.js';
import { isAssignable, isInstance } from '../../../lang/internal/interfaces.js';
import { ThrowableCauseExtractor } from './ThrowableCauseExtractor.js';

const MAX_DEPTH = 32;

const causeOf = (throwable: Error): Error | null => (throwable.cause instanceof Error ? throwable.cause : null);

/** Unwraps an error into its chain of causes. Subclass it for errors that keep their cause somewhere else than `cause`. */
export class ThrowableAnalyzer {
  static readonly DEFAULT_EXTRACTOR = ThrowableCauseExtractor.of(causeOf);
  /** Reflection wraps nothing in JavaScript, so this too reads `cause`. */
  static readonly INVOCATIONTARGET_EXTRACTOR = ThrowableCauseExtractor.of(causeOf);

  /** Subclasses come before their superclasses. */
  #extractors: (readonly [Class<Error>, ThrowableCauseExtractor])[] = [];

  constructor() {
    this.initExtractorMap();
  }

  static verifyThrowableHierarchy(throwable: Error, expectedBaseType: Class<Error> | null): void {
    if (expectedBaseType !== null)
      Assert.isInstanceOf(expectedBaseType, throwable, 'The extractor was given another kind of error');
  }

  protected registerExtractor(throwableType: Class<Error>, extractor: Lambda<ThrowableCauseExtractor, 'extractCause'>): void {
    const others = this.#extractors.filter(([type]) => type !== throwableType);
    const superclass = others.findIndex(([type]) => isAssignable(type, throwableType));
    this.#extractors = others.toSpliced(superclass < 0 ? others.length : superclass, 0, [
      throwableType,
      ThrowableCauseExtractor.of(extractor),
    ]);
  }

  /** Called by the constructor. An override calls `super`, and then `registerExtractor`. */
  protected initExtractorMap(): void {
    this.registerExtractor(Error, ThrowableAnalyzer.DEFAULT_EXTRACTOR);
  }

  /** The error followed by its causes, outermost first. Safe for chains that loop. */
  determineCauseChain(throwable: Error): Error[] {
    Assert.notNull(throwable, 'determineCauseChain needs an error');
    const chain: Error[] = [];
    for (
      let next: Error | null = throwable;
      next && !chain.includes(next) && chain.length < MAX_DEPTH;
      next = this.#causeOf(next)
    ) {
      chain.push(next);
    }
    return chain;
  }

  getFirstThrowableOfType<T extends Error>(throwableType: Class<T>, chain: readonly Error[] | null): T | null {
    return chain?.find((throwable): throwable is T => isInstance(throwableType, throwable)) ?? null;
  }

  #causeOf(throwable: Error): Error | null {
    const found = this.#extractors.find(([type]) => isInstance(type, throwable));
    return found?.[1].extractCause(throwable) ?? null;
  }
}
