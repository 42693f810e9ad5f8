import type { Class } from '../../../lang/Class.js';

/** What text is converted to: a class such as Number, Boolean, Duration or an enum, or `[X]` for a list of X. */
export type TargetType = Class | readonly [Class];

/** The value that a TargetType gives: `number` for Number, `string[]` for `[String]`. */
export type ValueOf<T> = T extends readonly [infer E]
  ? ValueOf<E>[]
  : T extends StringConstructor
    ? string
    : T extends NumberConstructor
      ? number
      : T extends BooleanConstructor
        ? boolean
        : T extends BigIntConstructor
          ? bigint
          : T extends Class<infer I>
            ? I
            : never;
