import { type Class, IllegalArgumentException } from 'vernal';

/** Something that reads text. */
export interface Target {
  readonly name: string;
  readonly samples: readonly string[];
  /** The exceptions with which it may refuse an input. Any other is a fault. */
  readonly refusals?: readonly Class<Error>[];
  /** The length of its long inputs. */
  readonly longest?: number;
  /** Whether the samples are JSON, whose values are worth swapping too. */
  readonly json?: boolean;
  read(text: string): unknown;
}

export const ILLEGAL = [IllegalArgumentException];

export const target = (
  name: string,
  samples: string[],
  read: Target['read'],
  refusals: Target['refusals'] = [],
  more = {},
): Target => ({
  name,
  samples,
  read,
  refusals,
  ...more,
});

/** For what a developer writes, and no client. */
export const SHORT = { longest: 4000 };
