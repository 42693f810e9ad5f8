import type { Lambda } from '../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../lang/internal/interfaces.js';

/** Turns an `S` into a `T`. */
@Interface({ methods: ['convert'] })
export abstract class Converter<S, T> {
  abstract convert(source: S): T;

  /** This conversion followed by another, which null skips. Present on what `of` makes from a function. */
  andThen?<U>(after: Lambda<Converter<NonNullable<T>, U>, 'convert'>): Converter<S, U | null> {
    const next = Converter.of(after);
    return Converter.of((source: S) => {
      const result = this.convert(source);
      return result === null || result === undefined ? null : next.convert(result);
    });
  }

  /** Makes one from a function. */
  static of<S, T>(implementation: Converter<S, T> | ((source: S) => T)): Converter<S, T> {
    return adapt<Converter<S, T>, 'convert'>(Converter, 'convert', implementation);
  }
}
